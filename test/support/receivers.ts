import { once } from 'node:events';
import { createServer } from 'node:http';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/** A webhook on this machine. `answer` gives the status of the nth call, or null to hang. */
export async function webhook(answer = () => 200) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()));
    const status = answer(calls.push({ ...body, authorization: request.headers.authorization }));
    if (status) response.writeHead(status).end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    calls,
    heard: (event) => calls.filter((call) => call.event === event),
    url: `http://monitor:s3cret@127.0.0.1:${server.address().port}/hook`,
  };
}

/** A mail server on this machine that wants a password. */
export async function mailServer() {
  const mails = [];
  const smtp = new SMTPServer({
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onAuth: ({ username, password }, _session, done) =>
      password === 's3cret%' ? done(null, { user: username }) : done(new Error('Wrong password')),
    async onData(stream, { envelope }, done) {
      mails.push({
        ...(await simpleParser(stream)),
        recipients: envelope.rcptTo.map(({ address }) => address),
      });
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1').unref(), 'listening');
  return { mails, url: `smtp://tailwatch:s3cret%25@127.0.0.1:${smtp.server.address().port}` };
}
