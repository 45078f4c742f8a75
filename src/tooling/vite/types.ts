// What we use of Vite's plugin API. Its own types would make Vite a dependency of the package.

export interface Config {
  root: string;
  command: "serve" | "build";
  build: { minify: unknown; lib: unknown };
}

export interface Environment {
  config: { consumer: "client" | "server" };
  logger: { error(message: string): void };
  hot: { send(event: string, data: unknown): void };
  moduleGraph: { invalidateModule(module: ModuleNode): void };
}

export interface ModuleNode {
  id: string | null;
  importers: Set<ModuleNode>;
}

export interface Update {
  type: string;
  file: string;
  modules: ModuleNode[];
  read(): Promise<string> | string;
}

export interface Resolved {
  id: string;
  external?: unknown;
}

export interface Context {
  environment: Environment;
  resolve(specifier: string, importer?: string): Promise<Resolved | null>;
  warn(message: string): void;
  addWatchFile(path: string): void;
  parse(code: string): unknown;
}

export interface Plugin {
  name: string;
  enforce?: "pre";
  apply?: "serve" | "build";
  config?(): object;
  configResolved(config: Config): void;
  resolveId?(this: Context, specifier: string, importer?: string): Promise<string | undefined>;
  load?(this: Context, id: string): unknown;
  transform(this: Context, code: string, id: string): Promise<object | undefined>;
  hotUpdate?(
    this: Pick<Context, "environment">,
    update: Update,
  ): Promise<ModuleNode[] | undefined>;
}
