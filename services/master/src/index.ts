export { createMasterService, type MasterOptions } from "./master-service";
export { readRequestSource } from "./read-request";
