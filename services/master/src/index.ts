export { createMasterService } from "./master-service";
export { readRequestSource } from "./read-request";
