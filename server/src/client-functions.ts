// `planwire/functions`
export * from "@planwire/client/functions";
