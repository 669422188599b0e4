openapi: 3.1.0
info: { title: Shop, version: "1" }
components:
  schemas:
    Customer:
      type: object
      required: [id, firstName, lastName, email, birthDate, age]
      properties:
        id: { type: string, format: uuid }
        firstName: { type: string, maxLength: 12 }
        lastName: { type: string, pattern: "^[A-Z][a-z]+$" }
        name: { type: string }
        login: { type: string, format: email }
        email: { type: string, format: email }
        birthDate: { type: string, format: date, formatMaximum: "2000-01-01" }
        age: { type: integer, minimum: 30 }
        password: { type: string, format: password, writeOnly: true }
        avatar: { type: [string, "null"], format: uri }
        isActive: { type: boolean }
        address: { $ref: "#/components/schemas/Address" }
        friends: { type: array, items: { $ref: "#/components/schemas/Customer" } }
    Address:
      type: object
      required: [street, city, state, zip, country]
      properties:
        street: { type: string }
        city: { type: string, minLength: 2 }
        state: { type: string, pattern: "^[A-Z]{2}$" }
        zip: { type: string, pattern: "^\\d{5}$" }
        country: { type: string, maxLength: 2 }
        lat: { type: number, minimum: -90, maximum: 90 }
    OrderResponse:
      allOf:
        - { type: object, required: [id], properties: { id: { type: integer, format: int64 } } }
        - required: [createdAt, paidAt, shippedAt]
          properties:
            status: { enum: [open, paid, null] }
            createdAt: { type: string, format: date-time }
            paidAt: { type: string, format: date-time, formatMinimum: "2020-01-01T00:00:00Z" }
            shippedAt: { type: string, format: date-time, pattern: "Z$" }
            dueDate: { type: string, pattern: "^\\d{4}-\\d{2}-\\d{2}$" }
            opensAt: { type: string, format: time }
            minPrice: { type: number, multipleOf: 0.01, exclusiveMinimum: 0 }
            maxPrice: { type: number, multipleOf: 0.25, maximum: 60 }
            tags: { type: array, uniqueItems: true, minItems: 2, items: { type: string } }
            lines: { type: array, maxItems: 2, items: { required: [sku], properties: { sku: { type: string }, quantity: { type: integer, multipleOf: 5 } } } }
    Article:
      type: object
      required: [title, slug]
      properties:
        title: { type: string, maxLength: 80 }
        slug: { type: string, pattern: "^[a-z0-9]+(-[a-z0-9]+)*$" }
        body: { type: string, minLength: 1200 }
        cover: { type: string, contentEncoding: base64 }
    Payment:
      oneOf:
        - { $ref: "#/components/schemas/Card" }
        - { type: object, required: [kind, iban], properties: { kind: { const: bank }, iban: { type: string } } }
      discriminator: { propertyName: kind }
    Card:
      type: object
      required: [kind, last4]
      properties: { kind: { const: card }, last4: { type: string }, expYear: { type: integer } }
    Hints:
      type: object
      properties:
        foo: { type: string, examples: [alpha, beta] }
        bar: { type: integer, default: 250 }
        baz: { type: number, example: 1.5, multipleOf: 0.5 }
        qux: { type: string, pattern: "^cus_\\w{6}$", example: cus_9s6XKz }
        city: { type: string, example: Oslo }
        mac: { type: string, x-faker: internet.mac }
        dice: { type: integer, minimum: 2, x-faker: { number.int: [{ min: 1, max: 6 }] } }
        price: { type: number, x-faker: commerce.price }
        coin: { type: boolean, x-faker: datatype.boolean }
        tint: { type: string, format: color }
        jwt: { type: string, format: jwt }
        huge: { type: integer, exclusiveMinimum: 9007199254740992 }
        small: { type: number, format: uint8, exclusiveMaximum: 1 }
    Patterns:
      type: object
      properties:
        secret: { type: string, pattern: "^(?=.*\\d)(?=.*[A-Z])(?=.*[!@#]).{8,}$" }
        twice: { type: string, pattern: "^(\\w+)-\\1$" }
        greek: { type: string, pattern: "^\\p{Script=Greek}{3}$" }
        both: { type: string, allOf: [{ pattern: "^a" }, { pattern: "z$" }] }
        file: { type: string, format: uri, pattern: "\\.json$" }
        work: { type: string, format: email, pattern: "@acme\\.com$" }
        then: { type: string, format: date, pattern: "^1999" }
        short: { type: string, format: email, maxLength: 10 }
        exact: { type: string, pattern: "^(ab|cde)+$", minLength: 7, maxLength: 7 }
    Structure:
      type: object
      minProperties: 2
      properties:
        point: { type: array, prefixItems: [{ type: number }, { type: number }], items: false }
        some: { type: array, contains: { const: 1 }, items: { type: integer } }
        labels: { type: object, additionalProperties: { type: string } }
        extras: { type: object, patternProperties: { "^x-": { type: boolean } }, additionalProperties: false }
        one: { type: object, maxProperties: 1, properties: { a: { type: integer }, b: { type: integer } } }
        either: { anyOf: [{ type: string, maxLength: 3 }, { type: integer, not: { const: 5 } }] }
        overlap: { oneOf: [{ type: integer, multipleOf: 2 }, { type: integer, multipleOf: 3 }] }
      if: { required: [point] }
      then: { required: [labels] }
      dependentRequired: { some: [one] }
