import { injectMessages } from "../../mod.ts";

const ENGLISH = {
  close: "Close",
  dismiss: "Dismiss",
  notifications: "Notifications",
  info: "Information",
  success: "Success",
  warning: "Warning",
  error: "Error",
  choose: "Choose…",
  filter: "Filter",
  options: "Options",
  noOptions: "No options",
  selected: "{count} selected",
  selectRequired: "Choose an option.",
  toggleRequired: "Turn this on to continue.",
};

/** Gives one of the controls' own words. Whatever calls it follows the language. */
export type Words = (name: keyof typeof ENGLISH, count?: number) => string;

/** The app's messages under `mortise.`, or else English. */
export function injectWords(): Words {
  const message = injectMessages();
  return (name, count) =>
    message(`mortise.${name}`, { count }) ?? ENGLISH[name].replace("{count}", `${count}`);
}
