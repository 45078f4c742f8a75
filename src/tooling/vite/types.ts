// What we use of Vite's plugin API. Its own types would make Vite a dependency of the package.

export interface Config {
  root: string;
  base: string;
  /** Empty if there is none. */
  publicDir: string;
  command: "serve" | "build";
  build: { minify: unknown; lib: unknown; copyPublicDir: boolean };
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
  addWatchFile(path: string): void;
  parse(code: string): unknown;
}

type Transform = (
  this: Context,
  code: string,
  id: string,
) => Promise<object | undefined> | undefined;
type Middleware = (request: { url?: string }, response: unknown, next: () => void) => void;

/** A chunk has code, and an asset has a source. */
interface Output {
  code?: string;
  source?: string | Uint8Array;
}

export interface Plugin {
  name: string;
  enforce?: "pre";
  apply?: "serve" | "build";
  config?(): object;
  configResolved(config: Config): void;
  configureServer?(server: { middlewares: { use(middleware: Middleware): void } }): void;
  buildStart?(this: Context): Promise<void> | void;
  resolveId?(this: Context, specifier: string, importer?: string): Promise<string | undefined>;
  load?(this: Context, id: string): unknown;
  transform?: Transform | { order: "post"; handler: Transform };
  generateBundle?: {
    order: "post";
    handler(this: Context, options: unknown, bundle: Record<string, Output>): void;
  };
  hotUpdate?(
    this: Pick<Context, "environment">,
    update: Update,
  ): Promise<ModuleNode[] | undefined>;
}
