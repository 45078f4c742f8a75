import { Charges } from "../common/charges.ts";
import { ApiServer } from "./api_server.ts";
import { Catalogue } from "./catalogue.ts";
import { Listing } from "./listing.ts";
import { OrderDesk } from "./order_desk.ts";
import { PriceList } from "./price_list.ts";
import { EMOJIBASE_PATHS, ProductMapper } from "./product_mapper.ts";
import { Recommender } from "./recommender.ts";
import { RecordSource } from "./record_source.ts";
import { SearchEngine } from "./search_engine.ts";

/** Puts the server's services together, once for all requests. To replace one, pass yours here. */
export function createApi(): ApiServer {
  const prices = new PriceList();
  return new ApiServer(
    new Catalogue(new RecordSource(), new ProductMapper(EMOJIBASE_PATHS), prices),
    new Listing(new SearchEngine(), prices),
    new Recommender(),
    new OrderDesk(new Charges()),
  );
}
