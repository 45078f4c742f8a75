// By this file's name, bench/build.ts runs the passes of `mortise build` over it.
import "./mortise_view.ts";
