// A shop to practise on. Its lamp is on sale every other minute, so that there is something to watch.
import { notFound, page } from "./page";

interface Product {
  name: string;
  price: string;
  salePrice?: string;
}

const PRODUCTS = new Map<string, Product>([
  ["/products/desk-lamp", { name: "Desk lamp", price: "49.00", salePrice: "39.00" }],
  ["/products/office-chair", { name: "Office chair", price: "189.50" }],
  ["/products/standing-desk", { name: "Standing desk", price: "1,249.00" }],
]);

export function shop(request: Request): Response {
  const product = PRODUCTS.get(new URL(request.url).pathname);
  if (!product) return notFound();
  const { name, price, salePrice = price } = product;
  const isSaleOn = new Date().getUTCMinutes() % 2 === 1;
  return page(name, `<p>Today: <b class="price">€${isSaleOn ? salePrice : price}</b></p>`);
}
