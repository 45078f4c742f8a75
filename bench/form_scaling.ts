import { useFormFields } from "../mod.ts";
import type { Choice } from "./compare.ts";
import { printTable } from "./figures.ts";
import { interleave } from "./interleave.ts";
import type { Sample } from "./page/harness.ts";

const ROWS = 1000;

type Values = { rows: { name: string; on: boolean }[] };
type Form = ReturnType<typeof useFormFields<Values>>;

/** Every row without a name is bad. */
const schema = {
  "~standard": {
    validate: (value: unknown) => ({
      issues: (value as Values).rows.flatMap(({ name }, at) =>
        name ? [] : { message: "Required", path: ["rows", at, "name"] }
      ),
    }),
  },
};

/** Reads what a render of every row would. */
function show([{ rows }, , , form]: Form): unknown[] {
  return rows.map((_, at) => form.touched[`rows.${at}.name`] && form.errors[`rows.${at}.name`]);
}

function refuseAll([{ rows }, , , form]: Form): void {
  form.setErrors(Object.fromEntries(rows.map((_, at) => [`rows.${at}.name`, "Taken"])));
}

/** Each prepares a form, and gives what is timed. */
const WORKLOADS: Record<string, (form: Form) => () => void> = {
  "write every row": ([fields]) => () => fields.rows.forEach((row) => row.on = true),
  "a handler for every row": ([fields, change]) => () =>
    fields.rows.forEach((_, at) => change(`rows.${at}.name`)({ target: { value: "Ada" } })),
  "push as many rows": ([fields]) => () =>
    fields.rows.forEach(() => fields.rows.push({ name: "", on: false })),
  "setErrors on every row": (form) => () => refuseAll(form),
  "a keystroke after that": (form) => {
    refuseAll(form);
    return () => form[0].rows[0].name = "A";
  },
  "remove the first row after that": (form) => {
    refuseAll(form);
    return () => form[0].rows.shift();
  },
};

function sample(workload: string, size: number): Promise<Sample> {
  const rows = Array.from({ length: size }, () => ({ name: "", on: false }));
  const form = useFormFields<Values>({ rows }, { schema });
  const run = WORKLOADS[workload](form);
  show(form);
  Reflect.get(globalThis, "gc")();
  const began = performance.now();
  run();
  show(form);
  const script = performance.now() - began;
  // A form that has WeakRefs to it is collected only after its task.
  return new Promise((resolve) => setTimeout(resolve, 0, { script, total: script }));
}

/** Times a change to a form, and a read of all its errors, at two sizes. It needs no DOM. */
export async function formScaling(_browser: unknown, { rounds }: Choice): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const workload of Object.keys(WORKLOADS)) {
    console.error(`${workload}, ten times…`);
    const sources = [ROWS / 10, ROWS].map((size) => () => sample(workload, size));
    const [once, tenfold] = await interleave(sources, Math.ceil(rounds / 3));
    rows.push([workload, once.script, tenfold.script, tenfold.script / once.script]);
  }
  printTable(["A form's script time, ms", "100 rows", "1,000 rows", "ratio"], rows);
}
