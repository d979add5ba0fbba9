import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { say, type Text } from '../../vocabulary/text';
import { labels, sentences, tableOf } from '../page/columns';
import type { Content } from '../page/html';
import { fold } from '../page/layout';
import type { Section } from '../page/page';
import type { SystemResults } from '../reading/results';
import type { Run } from '../reading/run';

const STAGE = say('Stage', '階段');

function byStage(title: Text, tasks: Run['tasks']): Content {
  return fold(
    say(`${title.en} (${tasks.length})`, `${title.zh}（${tasks.length} 項）`),
    tableOf([...groupBy(tasks, (task) => task.stage)], {
      title,
      columns: [
        labels(STAGE, ([stage]) => stage),
        sentences(say('Subjects', '對象'), ([, own]) => own.map((task) => task.subject).join(', ')),
      ],
    }),
  );
}

/** The first section in the report of a run that did not finish. */
export function unfinishedTasks({ run: { tasks } }: SystemResults): Section {
  // List single factors first: their failure is the likely cause of a failure of their class or of
  // the month.
  const breadth = ({ subject }: Run['tasks'][number]): number =>
    Number(subject.endsWith(ALL)) + Number(subject === ALL);
  const failed = tasks
    .filter((task) => task.state === 'failed')
    .sort((a, b) => breadth(a) - breadth(b));
  return {
    id: 'unfinished',
    title: say('What did not finish', '未完成的工作'),
    body: [
      tableOf(failed, {
        title: say('Failed tasks', '失敗的工作'),
        basis: say(
          'tailwatch status gives the command that mends the run',
          '執行 tailwatch status 可查看修復本批次的指令',
        ),
        columns: [
          labels(say('Subject', '對象'), (task) => task.subject),
          labels(STAGE, (task) => task.stage),
          sentences(say('Why', '原因'), (task) => task.error),
        ],
      }),
      byStage(
        say('Tasks not run', '尚未執行的工作'),
        tasks.filter(({ state }) => state !== 'done' && state !== 'failed'),
      ),
      byStage(
        say('Tasks finished', '已完成的工作'),
        tasks.filter(({ state }) => state === 'done'),
      ),
    ],
  };
}
