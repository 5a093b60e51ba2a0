// Writers of FIX, EXTURE and KOSCOM messages. Their positions are typed from the layouts, and share nothing with the readers.

/** Fields such as `35=8|11=A`, with length and checksum added. */
export function fixMessage(fields: string, delimiter = '\x01', version = 'FIX.4.4') {
  const body = `${fields}|`;
  const start = `8=${version}|9=${body.length}|${body}`.replaceAll('|', '\x01');
  let sum = 0;
  for (let index = 0; index < start.length; index++) sum += start.charCodeAt(index);
  return `${start}10=${String(sum % 256).padStart(3, '0')}\x01`.replaceAll('\x01', delimiter);
}

function fixedWidth(length: number, fields: [number, string][]) {
  let record = '';
  for (const [start, value] of fields.sort(([a], [b]) => a - b)) record = record.padEnd(start) + value;
  return record.padEnd(length);
}

const zeros = (value, width: number) => (value === '' ? '' : String(value).padStart(width, '0'));
const clockDigits = (time: string, count: number) => time.replace(/\D/g, '').padEnd(count, '0').slice(0, count);

function extureStart({ sequence = 1, branch = '00001', id, orig = '', series }, code: string) {
  return [
    [0, `${zeros(sequence, 11)}${code}01G100099${branch}`],
    [36, zeros(id, 10)],
    [46, zeros(orig, 10)],
    [56, series],
  ];
}

export function extureResponse(fields) {
  const { code = 'TTRODP11301', side = '', action, account, qty, price = '', type = '', condition = '' } = fields;
  const { flag = '2', date, time, realQty = 0, reject = '0000' } = fields;
  return fixedWidth(318, [
    ...extureStart(fields, code),
    [68, side],
    [69, action],
    [70, account],
    [82, zeros(qty, 10)],
    [92, zeros(price, 11)],
    [103, type],
    [104, condition],
    [115, flag],
    [185, date.replaceAll('-', '')],
    [262, clockDigits(time, 9)],
    [271, zeros(realQty, 10)],
    [282, reject],
  ]);
}

export function extureTrade(fields) {
  const { sequence = 1, price, qty, date, time, side, account, takerSide = '' } = fields;
  return fixedWidth(233, [
    ...extureStart(fields, 'TTRTDP21301'),
    [
      68,
      `${zeros(sequence, 11)}${zeros(price, 11)}${zeros(qty, 10)}40${date.replaceAll('-', '')}${clockDigits(time, 9)}`,
    ],
    [141, side + account],
    [232, takerSide],
  ]);
}

/** The 82 bytes that precede a body on the wire. */
export function withExtureHeader(body: string) {
  return `KMAPv2.0${zeros(body.length, 6)}${body.slice(11, 22)}${body.slice(0, 11)}00099`.padEnd(78) + `001N${body}`;
}

function koscomHeader(code: string, { series, time, session = '40', board = 'G1' }) {
  return [[0, `${code}12F00000001${board}${session}${series}000001${clockDigits(time, 12)}`]];
}

const koscomLevel = ({ ask, bid, askQty, bidQty }) =>
  [ask, bid, askQty, bidQty].map((value) => zeros(value, 9)).join('');

/** Each ends in 0xFF, so write them as `latin1`. */
export const koscom = {
  book: (fields) => `${fixedWidth(323, [...koscomHeader('B6', fields), [47, koscomLevel(fields)]])}\xff`,
  trade: (fields) => `${fixedWidth(660, [...koscomHeader('G7', fields), [172, koscomLevel(fields)]])}\xff`,
  state: (fields) => `${fixedWidth(67, koscomHeader('A7', fields))}\xff`,
  widening: ({ series, time, upper, lower }) =>
    `V112F00000001G1${series}000001${clockDigits(time, 9)}0201${zeros(upper, 9)}${zeros(lower, 9)}\xff`,
  master: ({ series, date, upper, lower }) =>
    `${fixedWidth(1317, [
      [0, `A012F00000001000100${date.replaceAll('-', '')}${series}`],
      [331, zeros(upper, 11)],
      [364, zeros(lower, 11)],
    ])}\xff`,
};

/** Follows the open quantity through the lines of a plain log, which both other formats must state. */
function* withOrders(lines: Iterable<string>) {
  const open = new Map();
  let sequence = 0;
  for (const line of lines) {
    const [moment, account, series, event, id, orig, side, price, size, type, liquidity] = line.split(',');
    if (moment === 'time' || !event) continue;
    const [date, time] = moment.split(' ');
    const target = open.get(series + (orig || id));
    const asked = size === '' ? target.left : Number(size);
    const takenQty = event === 'REPLACE' ? target.left : Math.min(asked, target?.left);
    const qty = event === 'AMEND' || event === 'CANCEL' ? takenQty : asked;
    if (event !== 'NEW' && event !== 'REJECT' && (target.left -= takenQty) === 0) open.delete(series + (orig || id));
    if (['NEW', 'AMEND', 'REPLACE'].includes(event)) open.set(series + id, { left: qty, price });
    yield {
      sequence: ++sequence,
      date,
      time,
      account,
      series,
      event,
      id,
      orig,
      side,
      price,
      qty,
      takenQty,
      type,
      liquidity,
      target,
    };
  }
}

/** A FIX 4.4 drop copy. FIX cannot move part of an order, so that becomes a smaller order and a new one. */
export function* asFix(lines: Iterable<string>) {
  for (const {
    sequence,
    date,
    time,
    account,
    series,
    event,
    id,
    orig,
    side,
    price,
    qty,
    type,
    liquidity,
    target,
  } of withOrders(lines)) {
    const utc = `${date.replaceAll('-', '')}-${zeros(Number(time.slice(0, 2)) - 9, 2)}${time.slice(2)}`;
    const report = (part, fields) =>
      fixMessage(
        `35=8|34=${sequence}|49=OMS|56=DESK|52=${utc}|17=E${sequence}-${part}|1=${account}|55=${series}|54=${side === 'B' ? 1 : 2}|60=${utc}|37=X${id}|${fields}`,
      );
    const terms = `40=${type === 'CONDITIONAL' ? 'I' : 2}|44=${price}|38=${qty}|14=0|151=${qty}`;
    const isPartial = (event === 'AMEND' || event === 'CANCEL') && target.left > 0;
    if (isPartial) yield report(0, `150=5|39=0|11=${orig}|41=${orig}|44=${target.price}|151=${target.left}`);
    if (event === 'NEW' || (event === 'AMEND' && isPartial)) yield report(1, `150=0|39=0|11=${id}|${terms}`);
    else if (event === 'AMEND' || event === 'REPLACE') yield report(1, `150=5|39=0|11=${id}|41=${orig}|${terms}`);
    else if (event === 'CANCEL' && !isPartial) yield report(1, `150=4|39=4|11=${id}|41=${orig}|151=0`);
    else if (event === 'REJECT') yield report(1, `150=8|39=8|11=${id}|151=0`);
    else if (event === 'FILL')
      yield report(
        1,
        `150=F|39=1|11=${id}|31=${price}|32=${qty}|151=${target.left}|851=${liquidity === 'TAKER' ? 2 : 1}`,
      );
  }
}

/** EXTURE bodies. KRX cannot add to an order, so a replace by another quantity becomes a cancel and a new order. */
export function* asExture(lines: Iterable<string>) {
  for (const order of withOrders(lines)) {
    const { event, qty, takenQty, liquidity } = order;
    const [side, otherSide] = order.side === 'B' ? '21' : '12';
    const fields = { ...order, side, type: order.type === 'CONDITIONAL' ? 'I' : '2', condition: '0' };
    const isResized = event === 'REPLACE' && qty !== takenQty;
    if (event === 'CANCEL' || isResized)
      yield extureResponse({ ...fields, action: '3', price: '', type: '', realQty: takenQty });
    if (event === 'NEW' || isResized) yield extureResponse({ ...fields, action: '1', orig: '' });
    else if (event === 'AMEND' || event === 'REPLACE') yield extureResponse({ ...fields, action: '2', realQty: qty });
    else if (event === 'REJECT') yield extureResponse({ ...fields, action: '1', code: 'TTRODP11321', reject: '0804' });
    else if (event === 'FILL') yield extureTrade({ ...fields, takerSide: liquidity === 'TAKER' ? side : otherSide });
  }
}
