import { createRequire } from "node:module";
import type { Plugin } from "esbuild";

const require = createRequire(new URL("./libraries/", import.meta.url));

/** Compiles JSX with Solid's own compiler, which is a Babel preset. */
export const solidJsx: Plugin = {
  name: "solid-jsx",
  setup(build): void {
    build.onLoad({ filter: /\.tsx$/ }, ({ path }) => {
      // Required this late because the peers are installed on the first build.
      const { code } = require("@babel/core").transformFileSync(path, {
        babelrc: false,
        configFile: false,
        parserOpts: { plugins: ["jsx", "typescript"] },
        presets: [require("babel-preset-solid")],
      });
      return { contents: code, loader: "ts" };
    });
  },
};
