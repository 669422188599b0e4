/** For a file that has turned out to be neither a database nor a config, since its name alone proves nothing. */
export function adviceOnSchemaFile(path: string): string | undefined {
  if (!/\.(sql|ddl|prisma|rb)$/i.test(path)) return undefined;
  return `${path} describes a database, but is not one. Run your migrations, and give the database that they make to \`fakelogic seed\`.`;
}
