const id = { "gen.index": [] };

export const BLOG = {
  schema: {
    users: {
      "gen.repeat": [
        6,
        {
          id,
          name: { fake: "first_name" },
          age: { "gen.optional": [0.7, { fake: ["u8", 18, 22] }] },
          address: { city: { fake: "city" } },
          tags: { "gen.repeat": [[0, 2], { fake: ["enum", "a", "b"] }] },
        },
      ],
    },
    posts: {
      "gen.repeat": [
        14,
        { id, userId: { "gen.ref": ["users.id"] }, name: { fake: "word" }, isDraft: { fake: "bool" } },
      ],
    },
    profile: { name: { fake: "name" } },
  },
};
