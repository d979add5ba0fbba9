import { join, relative } from 'node:path';
import ts from 'typescript';
import { projectRoot } from './cli';

/**
 * Every call of a method named `query` in src, found with the compiler. `extraFiles` adds source text
 * by path, and `standIns` gives the values of an expression whose type is only `string`.
 *
 * A statement has its `place`, the `owner` function, and `shapes`: each text that it can have, or null
 * if that cannot be worked out. `row` lists the asserted row type's keys, and `values` counts the
 * parameters given, where the call shows that.
 */
export function findStatements(standIns, extraFiles = {}) {
  const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
  const host = ts.createCompilerHost(options, true);
  host.readFile = (name) => extraFiles[relative(projectRoot, name)] ?? ts.sys.readFile(name);
  const paths = [...fileNames, ...Object.keys(extraFiles).map((name) => join(projectRoot, name))];
  const program = ts.createProgram(paths, options, host);
  const checker = program.getTypeChecker();

  const statements = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.name?.text === 'query') {
      const source = node.getSourceFile();
      const file = relative(projectRoot, source.fileName);
      const [text, values] = node.arguments;
      statements.push({
        place: `${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`,
        owner: `${file} ${ts.findAncestor(node, ts.isFunctionDeclaration)?.name.text}`,
        shapes: shapesOf(text, checker, standIns),
        row: assertedRow(node, checker),
        values: values ? lengthOf(values) : 0,
      });
    }
    ts.forEachChild(node, visit);
  };
  for (const path of paths) visit(program.getSourceFile(path));
  return statements;
}

const membersOf = (type) => (type.isUnion() ? type.types : [type]);

const lengthOf = (list) =>
  ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement)
    ? list.elements.length
    : undefined;

/** Follows constants, conditionals and templates down to expressions whose type lists their values. */
function shapesOf(node, checker, standIns) {
  const of = (part) => shapesOf(part, checker, standIns);
  const members = membersOf(checker.getTypeAtLocation(node));
  if (members.every((type) => type.isLiteral())) return members.map(({ value }) => String(value));
  if (Object.hasOwn(standIns, node.getText())) return standIns[node.getText()];
  if (ts.isConditionalExpression(node)) {
    const branches = [of(node.whenTrue), of(node.whenFalse)];
    return branches.includes(null) ? null : branches.flat();
  }
  if (ts.isIdentifier(node)) {
    const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
    const isConstant = declaration?.initializer && declaration.parent.flags & ts.NodeFlags.Const;
    return isConstant && ts.isVariableDeclaration(declaration) ? of(declaration.initializer) : null;
  }
  if (!ts.isTemplateExpression(node)) return null;

  // An expression that appears twice has the same value in both places.
  let choices = [{}];
  for (const { expression } of node.templateSpans) {
    const [key, values] = [expression.getText(), of(expression)];
    if (!values) return null;
    if (!(key in choices[0]))
      choices = choices.flatMap((chosen) => values.map((value) => ({ ...chosen, [key]: value })));
  }
  return choices.map((chosen) =>
    node.templateSpans.reduce(
      (text, { expression, literal }) => text + chosen[expression.getText()] + literal.text,
      node.head.text,
    ),
  );
}

/** Each key of the row type, with the `typeof` of its value if that is a number, string or boolean. */
function assertedRow(call, checker) {
  const answer = checker.getAwaitedType(checker.getTypeAtLocation(call));
  // A pg client wraps the rows in a result.
  const rows = checker.isArrayType(answer)
    ? answer
    : checker.getTypeOfSymbol(answer.getProperty('rows'));
  const { NumberLike, StringLike, BooleanLike } = ts.TypeFlags;
  const primitives = { number: NumberLike, string: StringLike, boolean: BooleanLike };
  return checker.getPropertiesOfType(rows.getNumberIndexType()).map((key) => {
    const members = membersOf(checker.getTypeOfSymbol(key).getNonNullableType());
    const type = Object.keys(primitives).find((name) =>
      members.every(({ flags }) => flags & primitives[name]),
    );
    return { name: key.name, type };
  });
}

/** Has the server parse and analyse a statement without running it. Gives its columns and its number of parameters. */
export function prepare(client, text) {
  return new Promise((resolve, reject) => {
    const found = { columns: [], parameters: 0 };
    const countParameters = ({ parameterCount }) => (found.parameters = parameterCount);
    client.query({
      submit(connection) {
        connection.removeAllListeners('parameterDescription');
        connection.on('parameterDescription', countParameters);
        connection.parse({ text });
        connection.describe({ type: 'S' });
        connection.sync();
      },
      handleRowDescription: ({ fields }) => (found.columns = fields),
      handleError: reject,
      handleReadyForQuery: () => resolve(found),
    });
  });
}
