import { cancelBody, errorResponse } from "../http.ts";

/** The default export of server.ts. `rest` is what the runtime adds, such as workerd's `env`. */
export interface ServerApi {
  fetch(request: Request, ...rest: unknown[]): Response | undefined | Promise<Response | undefined>;
}

/** How long server.ts may take to return a Response. A body may stream for as long as it likes. */
const TIMEOUT_MS = 30_000;

export function apiOf(module: { default?: Partial<ServerApi> }): ServerApi {
  if (typeof module.default?.fetch === "function") return module.default as ServerApi;
  throw new TypeError("server.ts has no handler; write export default { fetch(request) { … } }");
}

/** Calls server.ts and checks what it returns. `undefined` passes on; a timeout is a 504. */
export async function callApi(
  api: ServerApi,
  request: Request,
  rest: unknown[],
): Promise<Response | undefined> {
  const given = api.fetch(request, ...rest);
  const answer = given instanceof Promise ? await withTimeout(given, request) : await given;
  if (answer === undefined || answer === null) return;
  if (!(answer instanceof Response)) {
    throw new TypeError(
      `server.ts answered with a value of type ${typeof answer}; return a Response or undefined`,
    );
  }
  if (answer.status === 0) {
    throw new TypeError("server.ts answered with Response.error(); give a Response a status");
  }
  if (answer.bodyUsed || answer.body?.locked) {
    throw new TypeError(
      "server.ts answered with a Response whose body has been read; make a new one for each " +
        "request, or return its clone()",
    );
  }
  return answer;
}

function withTimeout(
  answer: Promise<Response | undefined>,
  { method, url }: Request,
): Promise<Response | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const limit = `${TIMEOUT_MS / 1000} s`;
      console.error(
        "%s",
        `${method} ${new URL(url).pathname}: no answer from server.ts in ${limit}`,
      );
      resolve(errorResponse(504, `The server had no answer in ${limit}`));
      answer.then(cancelBody).catch(() => {});
    }, TIMEOUT_MS);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
