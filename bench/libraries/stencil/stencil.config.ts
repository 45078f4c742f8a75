import type { Config } from "@stencil/core";

export const config: Config = {
  namespace: "bench",
  sourceMap: false,
  // Its own runtime, cut down to the features that these components use, is Stencil's fastest.
  outputTargets: [{
    type: "dist-custom-elements",
    dir: "dist",
    externalRuntime: false,
    generateTypeDeclarations: false,
  }],
};
