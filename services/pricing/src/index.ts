export { createPricingService } from "./pricing-service";
