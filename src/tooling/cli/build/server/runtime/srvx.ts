// The npm package has srvx inside this module.
export { NodeRequest, sendNodeResponse } from "srvx/node";
