/** An edit that cannot be made, with the reason in words for the user. */
export class Refusal extends Error {}
