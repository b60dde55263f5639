// Typesets formulas with MathJax, so that they show at once, without scripts, and in print.

import { createRequire } from "node:module";
import { join } from "node:path";

import { serve } from "./job.js";

const require = createRequire(import.meta.url);

await serve(async ({ mathjax, tex, formulas }) => {
  let fault;
  const MathJax = await require(join(mathjax, "es5/node-main.js")).init({
    loader: { load: ["input/tex-full", "output/chtml", "a11y/assistive-mml"] },
    tex: {
      // Without these two, a mistake is drawn in red instead of being reported.
      packages: { "[-]": ["noundefined", "noerrors", "physics", "colorv2"] },
      ...tex,
      formatError(jax, error) {
        fault = error.message;
        return jax.formatError(error);
      },
    },
    chtml: { fontURL: "mathjax-fonts", matchFontHeight: false },
    startup: { typeset: false },
  });
  const { adaptor } = MathJax.startup;
  const typeset = formulas.map(([source, display]) => {
    fault = undefined;
    MathJax.texReset();
    return { html: adaptor.outerHTML(MathJax.tex2chtml(source, { display })), fault };
  });
  return { typeset, css: adaptor.textContent(MathJax.chtmlStylesheet()) };
});
