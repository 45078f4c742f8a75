import { discard, refusal } from "./replies.ts";

/** The default export of server.ts. After the request comes what the runtime gives, such as `env`. */
export interface Api {
  fetch(request: Request, ...rest: unknown[]): Response | undefined | Promise<Response | undefined>;
}

/** How long server.ts may take to begin an answer. A body may stream for as long as it likes. */
const TIMEOUT_MS = 30_000;

export function apiOf(module: { default?: Partial<Api> }): Api {
  if (typeof module.default?.fetch === "function") return module.default as Api;
  throw new TypeError("server.ts has no handler; write export default { fetch(request) { … } }");
}

/** What server.ts answers, or a 504 if it takes too long. */
export async function askApi(
  api: Api,
  request: Request,
  rest: unknown[],
): Promise<Response | undefined> {
  const given = api.fetch(request, ...rest);
  const answer = given instanceof Promise ? await inTime(given, request) : await given;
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

function inTime(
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
      resolve(refusal(504, `The server had no answer in ${limit}`));
      answer.then(discard).catch(() => {});
    }, TIMEOUT_MS);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
