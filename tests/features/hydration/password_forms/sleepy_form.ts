import { Component, Listen } from "@mortise/core";
import { heard } from "./forms.ts";

@Component({ selector: "sleepy-form" })
export class SleepyForm {
  @Listen("submit")
  submitted(event) {
    heard(event);
  }
}
