import { Component } from "@mortise/core";
import { NoteBox } from "./elements.ts";

@Component({ selector: "sleepy-box" })
export class SleepyBox extends NoteBox {}
