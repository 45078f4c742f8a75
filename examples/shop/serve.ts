// Runs the shop on loopback. The server's services belong to an app of their own.
import { bootstrap } from "@mortise/core";
import { listen } from "../listen.ts";
import { Site } from "./server/site.ts";

const site = bootstrap().get(Site);

listen((request) => site.handle(request), (origin) => console.log(`The shop is at ${origin}/`));
