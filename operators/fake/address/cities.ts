import { CITIES } from "./cities.generated.js";
import { entryFor, type LocaleData } from "./locale-data.js";

const list = (names: string): string[] => names.split(/,\s+/);

/** For the locales whose `city` is invented or lies in another country. */
const PATTERNS: Readonly<Record<string, readonly string[]>> = {
  ...CITIES,
  "de en_CA it ka_GE ro_MD uk": ["{{location.city_name}}"],
  BE: ["{{location.city_prefix}}"],
  // The gazetteer has these only in Latin letters, or in a mix of languages.
  AM: list("Երևան, Գյումրի, Վանաձոր, Վաղարշապատ, Աբովյան, Կապան, Հրազդան, Արմավիր, Արտաշատ, Իջևան, Գորիս, Սևան"),
  CN: list(`北京市, 上海市, 天津市, 重庆市, 广州市, 深圳市, 成都市, 武汉市, 杭州市, 西安市, 南京市, 苏州市, 郑州市, 长沙市, 沈阳市,
    青岛市, 济南市, 哈尔滨市, 昆明市, 大连市, 合肥市, 福州市, 厦门市, 南宁市, 长春市, 石家庄市, 太原市, 贵阳市, 南昌市, 兰州市`),
  IE: list(`Dublin, Cork, Limerick, Galway, Waterford, Drogheda, Dundalk, Swords, Bray, Navan, Kilkenny, Ennis, Carlow,
    Tralee, Naas, Athlone, Portlaoise, Mullingar, Wexford, Letterkenny, Sligo, Clonmel, Tullamore, Killarney, Castlebar`),
  IQ: list("هەولێر, سلێمانی, دهۆک, کەرکووک, هەڵەبجە, زاخۆ, ڕانیە, سۆران, کۆیە, کەلار"),
  KR: list(`서울특별시, 부산광역시, 인천광역시, 대구광역시, 대전광역시, 울산광역시, 수원시, 용인시, 고양시, 창원시, 성남시, 화성시,
    청주시, 부천시, 전주시, 천안시, 안산시, 김해시, 포항시, 제주시, 춘천시, 원주시`),
  ku_kmr_latin: list("Amed, Wan, Êlih, Mêrdîn, Riha, Sêrt, Mûş, Bedlîs, Şirnex, Colemêrg, Cizîr, Nisêbîn"),
  MN: list("Улаанбаатар, Эрдэнэт, Дархан, Чойбалсан, Мөрөн, Өлгий, Ховд, Улаангом, Баянхонгор, Арвайхээр, Сайншанд"),
  MV: list("މާލެ, ހުޅުމާލެ, ހިތަދޫ, ފުވައްމުލައް, ކުޅުދުއްފުށި, ތިނަދޫ, ނައިފަރު"),
  PK: list(
    "کراچی, لاہور, فیصل آباد, راولپنڈی, گوجرانوالہ, پشاور, ملتان, حیدرآباد, اسلام آباد, کوئٹہ, سیالکوٹ, بہاولپور",
  ),
  SA: list(
    "الرياض, جدة, مكة المكرمة, المدينة المنورة, الدمام, الطائف, تبوك, بريدة, الخبر, أبها, حائل, نجران, الجبيل, ينبع",
  ),
  TW: list(
    "臺北市, 新北市, 桃園市, 臺中市, 臺南市, 高雄市, 基隆市, 新竹市, 嘉義市, 彰化市, 屏東市, 宜蘭市, 花蓮市, 臺東市",
  ),
  VN: list(
    "Hà Nội, Thành phố Hồ Chí Minh, Hải Phòng, Đà Nẵng, Cần Thơ, Huế, Biên Hòa, Nha Trang, Vũng Tàu, Đà Lạt, Vinh",
  ),
};

export function cityPatterns(locale: LocaleData): readonly string[] {
  return entryFor(PATTERNS, locale) ?? ["{{location.city}}"];
}
