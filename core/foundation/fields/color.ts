const NAMES = new Set(
  `aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown burlywood
  cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson currentcolor cyan darkblue darkcyan darkgoldenrod
  darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen
  darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue dimgray dimgrey dodgerblue
  firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite gold goldenrod gray green greenyellow grey honeydew
  hotpink indianred indigo ivory khaki lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan
  lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen lightskyblue lightslategray
  lightslategrey lightsteelblue lightyellow lime limegreen linen magenta maroon mediumaquamarine mediumblue mediumorchid
  mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream
  mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid palegoldenrod palegreen
  paleturquoise palevioletred papayawhip peachpuff peru pink plum powderblue purple rebeccapurple red rosybrown
  royalblue saddlebrown salmon sandybrown seagreen seashell sienna silver skyblue slateblue slategray slategrey snow
  springgreen steelblue tan teal thistle tomato transparent turquoise violet wheat white whitesmoke yellow
  yellowgreen`.split(/\s+/),
);

const HEX = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const FUNCTION = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\(([^()]{1,100})\)$/;
const CHANNEL = /^(none|[-+]?(\d+(\.\d+)?|\.\d+)(%|deg|g?rad|turn)?)$/;

/** A CSS color that is safe to put in a style attribute. */
export function parseColor(text: string): string | undefined {
  const lowered = text.toLowerCase();
  // Design tools copy a color without its `#`, which in YAML would start a comment anyway.
  if (/^[\da-f]{6}$/.test(lowered)) return `#${text}`;
  if (HEX.test(lowered) || NAMES.has(lowered)) return text;
  const channels = FUNCTION.exec(lowered)?.[1]?.match(/[^\s,/]+/g) ?? [];
  return [3, 4].includes(channels.length) && channels.every((channel) => CHANNEL.test(channel)) ? text : undefined;
}
