# What only Redmine's code knows about its tables.
# fakelogic seed redmine.db --options redmine.yaml
rows:
  {
    projects: 4,
    enabled_modules: 20,
    members: 4,
    member_roles: 4,
    wikis: 4,
    repositories: 4,
    issues: 40,
    issue_relations: 20,
  }
fields:
  # Every project gets the five modules whose pages show the rows.
  enabled_modules.project_id: { math.ceil: { /: [{ gen.index: [] }, 5] } }
  enabled_modules.name:
    list.at: [[issue_tracking, time_tracking, news, documents, wiki], { "%": [{ gen.index: [] }, 5] }]

  # Lists of values that stand in the models.
  changes.action: { fake: [enum, A, M, M, D] }
  custom_fields.type: IssueCustomField
  custom_fields.visible: true
  custom_fields.field_format: { fake: [enum, string, text] }
  issue_relations.relation_type: { fake: [enum, relates, duplicates] }
  journal_details.property: attr
  journal_details.prop_key: done_ratio
  journal_details.old_value: "0"
  journal_details.value: "50"

  # The first two roles are built in, and no member can have them.
  member_roles.role_id: { fake: [u8, 3, 5] }
  member_roles.member_id: { gen.index: [] }
  members.project_id: { gen.index: [] }

  # Required, though the columns allow NULL or an empty default.
  boards.description: { fake: [enum, Questions and answers, Ideas and feedback, Release planning] }
  changesets.commit_date: { date.format: [{ var: row.committed_on }, "%Y-%m-%d"] }
  comments.content: { fake: comment }
  news.description: { gen.get: [{ fake: post }, body] }
  wiki_redirects.redirects_to: { gen.ref: [wiki_pages.title, { at: { gen.index: [] } }] }

  # Unique, though no index says so.
  auth_sources.name: { cat: ["Directory ", { gen.index: [] }] }
  custom_fields.name: { cat: ["Reference ", { gen.index: [] }] }
  watchers.watchable_id: { gen.index: [] }
  watchers.watchable_type: Issue
  watchers.user_id: 1

  # A relation joins two issues of one project. Issues are dealt out to the four projects in turn.
  issue_relations.issue_from_id: { gen.index: [] }
  issue_relations.issue_to_id: { +: [{ gen.index: [] }, 4] }

  # A page's title is its address, and may hold no space or comma.
  wiki_pages.title: { str.slug: { gen.get: [{ fake: post }, title] } }
