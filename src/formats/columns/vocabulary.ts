/**
 * Headings in English, French, German, Spanish, Portuguese and Chinese, as patterns over their letters and digits
 * alone, in lower case and without accents. Roles claim columns in this order, and each prefers its earlier patterns.
 */
import type { ColumnRole } from '../options';

const OF = '(of|de|du|dela|del|da|do|der|des|d)?';
const CELL = '(cell|sector|cellule|secteur|zellen?|funkzelle|sektor|celda|celula|setor|小区|扇区)';
const EMITTER = '(emitter|transmitter|emetteur|emisor|emissor|transmissor|emr)';
const SITE =
  '(site|sup|enodeb|enb|gnodeb|gnb|nodeb|bts|basestation|station|tower|mast|support|standort|sitio|emplazamiento|estacion|estacao|torre|erb|基站|站点|站)';
const NODE = '(node|host|device|router|point|noeud|nœud|knoten|nodo|节点)';
const ACCESS_POINT = '(ap|accesspoint|hotspot|borne|pointdacces|zugangspunkt|puntodeacceso|pontodeacesso|接入点|热点)';
const LINK = '(link|edge|liaison|lien|verbindung|strecke|enlace|ligacao|链路)';
const ID =
  '(id|identifier|identifiant|identificador|identificacao|kennung|code|codigo|cod|ref|no|n|nr|num|number|numero|nummer|编号|编码|标识|号)';
const NAME = '(name|nom|nombre|nome|bezeichnung|名称|名字|中文名|名)';
const ANY_ITEM = `(${CELL}|${SITE}|${NODE}|${ACCESS_POINT}|${LINK})`;

const either = (noun: string, word: string): string => `${noun}s?${word}|${word}${OF}${noun}`;

const LAT = '(lat|latitude|latitud|breite|breitengrad|geo(gr(afische|aphische)?)?breite|纬度|北纬)';
const LON = '(lon|long|lng|longitude|longitud|la?e?nge|la?e?ngengrad|geo(gr(afische|aphische)?)?la?e?nge|经度|东经)';
const degrees = (axis: string): string[] => [axis, either(`(${ANY_ITEM}|location|position|num)`, axis)];
/** Any other word may stand before "latitude", except one that names another datum or another figure. */
const wordy = (axis: string, other: string): string =>
  `(?!.*(${other}|gcj|bd09|baidu|百度|高德|火星|delta|diff|offset|error|accura|min|max|rx|receiv)).*(${axis})`;

const START =
  '(from|source|src|start|sender|tx|origin|origine|origen|origem|von|quelle|emetteur|emisor|emissor|desde|起点|源|本端|发送端)';
const END =
  '(to|target|destination|dest|dst|end|receiver|rx|destino|nach|ziel|vers|cible|recepteur|empfanger|receptor|hasta|para|终点|目标|目的|宿|对端|接收端)';
const END_POINT = `(${SITE}|${NODE}|end|端)`;
const side = (word: string, marks: string): string =>
  `(${word}${END_POINT}?|${END_POINT}${OF}${word}|${END_POINT}${marks}|${marks}${END_POINT})`;
const [FROM, TO] = [side(START, '(a|1)'), side(END, '(b|z|2)')];

const TRAFFIC =
  '(traffic|traf|trafic|verkehr|verkehrswert|verkehrsangebot|verkehrslast|angebot|trafico|trafego|话务量?|业务量)';
const CHANNELS = '(channels|canaux|kanale|kanaele|canales|canais|tchs?|circuits|trunks|voies)';
const POWER = '(power|pwr|puissance|leistung|potencia|功率)';

export const VOCABULARY: Record<ColumnRole, string[]> = {
  'from-lat': [either(`(${FROM}|a|1)`, LAT)],
  'from-lon': [either(`(${FROM}|a|1)`, LON)],
  'to-lat': [either(`(${TO}|b|z|2)`, LAT)],
  'to-lon': [either(`(${TO}|b|z|2)`, LON)],
  from: [`${FROM}${ID}?|${ID}${OF}${FROM}`, either(FROM, NAME), 'de', 'a|u'],
  to: [`${TO}${ID}?|${ID}${OF}${TO}`, either(TO, NAME), 'b|a|v'],
  lat: [...degrees(LAT), wordy('latitude?|breitengrad|纬度', 'long|经')],
  lon: [...degrees(LON), wordy('longitude|la?e?ngengrad|经度', 'lat|纬')],
  x: ['x|eastings?|east|rechtswert|ostwert|este|e'],
  y: ['y|northings?|north|hochwert|nordwert|norte|n'],
  zone: ['(utm|grid)?(zone|zona|fuseau|huso|fuso)(utm|number|no)?|gzd|utm|epsg(code)?|crs|srid'],
  height: ['height|ht|hgt|hauteur|ho?e?he|altura|挂高|站高|高度|z'],
  position: [
    `${LAT}${LON}|${LON}${LAT}|经纬度|geopoint(2d)?`,
    '(gps|geo)?(coordinates?|coords?|coordonnees|koordinaten|coordenadas|坐标)(gps)?|wkt|(the)?geom(etry)?',
    '(gps|geo)?(position|posicion|posicao|pos|location|localisation|ubicacion|localizacao|位置)|gps|geo|point',
    '(mgrs|usng|utm|ngr|(os|site|national)?grid)(ref(erence)?|coordinates?|coords?|position|square)?|sitengr',
  ],
  id: [
    either(CELL, ID),
    either(LINK, ID),
    either(EMITTER, ID),
    either(ACCESS_POINT, ID),
    'id|identifier|identifiant|identificador|kennung|标识',
    either(NODE, ID),
    `${CELL}|e?cgi|e?ci`,
    `${LINK}|${ACCESS_POINT}|${NODE}`,
    'code|codigo|ref|reference|key|uuid|编号|编码',
  ],
  site: [either(SITE, ID), SITE, either(SITE, NAME), NODE],
  name: [
    either(`(${CELL}|${ACCESS_POINT}|${LINK})`, NAME),
    `(long|full|display)?${NAME}`,
    either(NODE, NAME),
    either(SITE, NAME),
    'label|title|libelle|etiqueta|denominacion|designation',
    'ssid',
  ],
  traffic: [
    `${TRAFFIC}|erl(angs?)?|bht|(call|talk|voice|traffic)minutes|minutesof(use|traffic)|mou|gesprachsminuten|minutesdappels?|minutosdellamadas?`,
    'load|demand|charge|last|carga|offered',
  ],
  channels: [`${CHANNELS}|(channel|tch)count|kanal(an)?zahl|(业务|话务)?(信道|频道|载波)(数|数量|数目)`],
  calls: [
    'bhca|calls|callattempts|call(count|volume)|appels|anrufe|llamadas|chamadas|呼叫次数',
    'volume|attempts|contacts',
  ],
  'holding-time': [
    'hold(ing)?(time)?|handl(e|ing)time|talktime|call(duration|length)|mht|aht|acd|dureemoyenne|duree(des?|d)?appels?|gesprachsdauer|duracionmedia|duracaomedia|通话时长',
    '(mean|average|avg)duration',
  ],
  interval: ['interval|period|granularity(period)?|intervall[eo]?|periode|periodo|rop|粒度'],
  time: [
    '(interval|period|result)?(start|begin)(time|ing)?|(date)?time(stamp|ofday|slot)?|hour(ofday)?|hr|(date)?heure|(uhr)?zeit|stunde|(fecha|data)?hora|(开始)?时间|小时|quarter(hour)?',
    'interval|period|slot|date',
  ],
  date: ['date|day|weekday|jour|datum|tag|fecha|dia|日期'],
  target: [
    'targetblocking|blockingtarget|gos|gradeofservice|targetgos|gradodeservicio|graudeservico|目标呼损率?|呼损目标',
  ],
  azimuth: [
    'azimuth?|azimute|acimut|az|azi|azim|azm|方位角|方向角',
    'bearing|direction|orientation|richtung|hauptstrahlrichtung|orientacion|orientacao',
  ],
  beamwidth: [
    'beamwidth|hbw|hpbw|meiapotencia|angulomeiapotencia|sectorwidth|ouverture|offnungswinkel|halbwertsbreite|apertura|anchodehaz|abertura|(水平)?(波束宽度|波瓣宽度|半功率角)',
  ],
  radius: ['radius|range|rayon|portee|reichweite|raio|alcance|半径', 'radio'],
  channel: ['channel|canal|kanal|ch|chan|信道|频道'],
  frequency: ['freq|frequency|frequence|frequenz|frecuencia|frequencia|频率', 'band|bande|banda|频段'],
  power: [`${POWER}|ptx`, 'eirp|pire|erp|(effective|equivalent)?(isotropic(ally)?)?radiatedpower|tx'],
  gain: ['gain|gewinn|ganancia|ganho|增益'],
  'carrier-sense': ['carriersense(threshold)?|cca(threshold)?'],
  standard: ['(wifi)?(standard|norme|estandar|padrao|标准)|phy|radiotype'],
  width: ['(channel|chan|ch)?(width|bandwidth|bw)|kanalbreite|largeurdecanal|anchodecanal|larguradecanal|带宽|频宽'],
  rate: ['(data|phy|bit)?rate|debit|datenrate|速率'],
  load: [`offered(load)?|load|demand|charge|last|carga|负载|${TRAFFIC}`],
  gateway: ['(is)?gateway|passerelle|网关'],
  parent: [`(parent|uplink|upstream|connectedto|associatedap)${END_POINT}?${ID}?`],
  medium: [either(LINK, '(type|typ|tipo|类型)'), 'medium|media|medio|meio|technology|介质', 'type|typ|tipo|类型'],
  status: ['status|state|statut|etat|zustand|estado|状态'],
  online: ['(is)?online'],
  quality: ['(link|source)?(quality|tq)|lq|delivery(ratio)?|pdr|qualitat|calidad|qualite'],
  'reverse-quality': ['(neighbou?r|reverse|target)(link)?(quality|tq)|nlq'],
  // Elsewhere it may be the id, so only a table of radios looks for it.
  bssid: [],
  floor: ['(floor|level|storey|story|etage|stockwerk|geschoss|planta|piso|andar|楼层)(id|name|no|number)?'],
  // Only polygons have these, and look for them themselves.
  population: [],
  density: [],
  subscribers: [],
  'traffic-density': [],
  etx: ['etx'],
  signal: ['(rx)?(signal(level|strength)?|rssi)'],
  capacity: ['capacity|capacite|kapazitat|capacidad'],
};

/** Row numbers and addresses, which serve as ids only where nothing else names the row. */
export const FALLBACK_ID = /^(objectid|fid|gid|oid|bssid|mac(address)?|no|n|nr|num|numero|nummer|序号)$/;
export const MENTIONS_TRAFFIC = new RegExp(TRAFFIC);
export const MENTIONS_CELL = new RegExp(`${CELL}|${EMITTER}`);
export const MENTIONS_SITE = new RegExp(SITE);
export const MENTIONS_ACCESS_POINTS = new RegExp(`^${ACCESS_POINT}s?$`);
export const LONGITUDE_FIRST = new RegExp(`${LON}.*${LAT}|经纬度`);
export const LATITUDE_FIRST = new RegExp(`${LAT}.*${LON}|geopoint`);
/** One angle spread over columns, as licence registers have it. */
const PART =
  'd|dg|deg|degrees?|grad|grados|graus|m|mn|min|minutes?|s|sc|sec|sek|seconds?|dir|direction|hem|hemisphere|ns|ew';
export const ANGLE_PART = new RegExp(
  `^(?:cor(?:nb|cd)|site|tx)?(?:(?<axis>${LAT}|${LON})(?<part>${PART})|(?<firstPart>${PART})(?<lastAxis>${LAT}|${LON}))$`,
);
