/** The property that a kebab-case name stands for. */
export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A style's name as CSS writes it. A custom property keeps its letter case. */
export function cssProperty(name: string): string {
  return name.startsWith("--") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
}
