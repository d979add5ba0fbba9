/** The same server and login, with another database. */
export const withDatabaseName = (url, name) => url.replace(/^(\w+:\/\/[^/?]*)[^?]*/, `$1/${name}`);
