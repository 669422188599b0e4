export { post } from "../../fake/writing/posts.js";
export { product } from "../../fake/writing/products.js";
export { bio, comment, description, keyword, message, note } from "../../fake/writing/remarks.js";
export { review } from "../../fake/writing/reviews.js";
export { upload } from "../../fake/writing/uploads.js";
export { task, ticket } from "../../fake/writing/work.js";
