export { createHistory, type History, type Moment } from "./history";
export { renderReport, type ReportOptions } from "./render-report";
