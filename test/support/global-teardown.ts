export default () => globalThis.leaveTestServer();
