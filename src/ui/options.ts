/** `unknown` is what is left of the options, once those that exist have been taken out. */
export function refuseOptions(what: string, unknown: object): void {
  const [name] = Object.keys(unknown);
  if (name) throw new TypeError(`${what} has no option "${name}"; check its spelling`);
}
