// Eclipse Tahu's codec for the tests: "encode" takes payloads as JSON and prints them in hex, and "decode" does the reverse.
const codec = require("sparkplug-payload").get("spBv1.0");
const { Payload } = require("sparkplug-payload/lib/sparkplugPayloadProto").org.eclipse.tahu.protobuf;

// The codec's own helper predates arrays and always names the type, so a payload marked "raw" goes straight to its schema.
const encode = (payload) => Buffer.from(payload.raw ? Payload.encode(Payload.fromObject(payload)).finish() : codec.encodePayload(payload)).toString("hex");
const decode = (hex) => codec.decodePayload(Buffer.from(hex, "hex"));
const withPlainLongs = (_, value) => (value?.toNumber ? value.toNumber() : value);

const [verb, ...items] = process.argv.slice(2);
console.log(JSON.stringify(items.map((item) => (verb === "encode" ? encode(JSON.parse(item)) : decode(item))), withPlainLongs));
