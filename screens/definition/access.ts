export const RULE_NAMES = ["see", "add", "change"] as const;

export type RuleName = (typeof RULE_NAMES)[number];

/** A screen's access rules. Each is a formula that reads a record, and `user.NAME` for who asks. */
export type AccessRules = Readonly<Partial<Record<RuleName, string>>>;

/** What a rule reads as `user.NAME`: the user's name and role, and her attributes. */
export type UserValues = Readonly<Record<string, string>>;
