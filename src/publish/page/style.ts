/** The colours of a chart's series. Each also has a pattern or a shape of its own. */
export const COLOURS = {
  ink: '#1b2733',
  soft: '#55626f',
  rule: '#dde2e7',
  blue: '#24578a',
  amber: '#c47a14',
  teal: '#2b8a7e',
  grey: '#8a96a3',
  red: '#b3261e',
};

/** A heat map's shades, palest first. Ink is legible on all but the last, which takes white. */
export const HEAT_COLOURS = ['#fdf1e3', '#fadbb8', '#f4b984', '#e88f57', '#a8401a'];

const FONTS =
  '-apple-system,BlinkMacSystemFont,"Segoe UI",Roboto,"Noto Sans","PingFang TC","Microsoft JhengHei","Noto Sans TC","Noto Sans CJK TC",sans-serif';

const variables = Object.entries(COLOURS).map(([name, colour]) => `--${name}:${colour}`);

const TYPE = `
:root{${variables.join(';')};--wash:#f4f6f8;color-scheme:light}
*{box-sizing:border-box}
html{font:15px/1.5 ${FONTS};color:var(--ink);background:#fff;-webkit-text-size-adjust:100%;print-color-adjust:exact;-webkit-print-color-adjust:exact}
html:lang(zh){line-height:1.65}
body{max-width:80rem;margin:0 auto;padding:0 2rem 3rem;overflow-wrap:anywhere}
a{color:var(--blue);text-underline-offset:.15em}
:focus-visible{outline:2px solid var(--blue);outline-offset:2px}
h1,h2,h3{line-height:1.25;margin:0;break-after:avoid}
h1{font-size:1.6rem;letter-spacing:-.01em}
h2{font-size:1.4rem;margin:3rem 0 .8rem;padding-top:.8rem;border-top:2px solid var(--ink)}
h3{font-size:1.1rem;margin:2.2rem 0 .5rem;color:var(--blue)}
p,ul{margin:.5rem 0;max-width:54rem}
ul{padding-left:1.2rem}
li{margin:.25rem 0}
small{font-size:.82rem;font-weight:400;color:var(--soft)}
pre{font-size:.82rem;background:var(--wash);padding:.8rem 1rem;white-space:pre-wrap}
header{display:flex;flex-wrap:wrap;justify-content:space-between;align-items:baseline;gap:.2rem 2rem;padding:1.3rem 0 .7rem}
header p{margin:.15rem 0 0;color:var(--soft);font-size:.9rem}
.links{display:flex;flex-wrap:wrap;gap:0 1.2rem}
footer{margin-top:3rem;padding-top:.8rem;border-top:1px solid var(--rule);color:var(--soft);font-size:.82rem}
.stamp,.caution{padding:.35rem .8rem;border-left:4px solid var(--amber);background:#fdf5e6;break-inside:avoid}
.stamp{max-width:none;margin:0 0 .5rem;font-size:.9rem}
.stamp b{margin-right:.4rem;text-transform:uppercase;letter-spacing:.04em;color:#7a4700}
.grave{border-color:var(--red);background:#fbeae8}
.grave b{color:var(--red)}
.caution{margin:.8rem 0}
.contents{display:flex;flex-wrap:wrap;gap:.4rem;margin-top:1.6rem}
.contents a{padding:.25rem .8rem;border-radius:1rem;background:var(--wash);font-size:.9rem;text-decoration:none}
.contents a:hover{background:var(--rule)}
.to-top{float:right;margin-top:-2.2rem;font-size:.82rem;text-decoration:none}
.on-paper,footer:not(:has(span)){display:none}
details{border-bottom:1px solid var(--rule)}
:not(details)+details{border-top:1px solid var(--rule);margin-top:1rem}
summary{padding:.5rem 0;cursor:pointer;font-weight:600}
summary small{margin-left:.5rem}
`;

const FIGURES = `
figure{margin:1.4rem 0;min-width:0;break-inside:avoid}
figure.long{break-inside:auto}
figcaption{break-inside:avoid;margin-bottom:.5rem;line-height:1.35;break-after:avoid}
figcaption small{display:block;margin-top:.1rem}
.note{margin:.4rem 0 0;font-size:.82rem;color:var(--soft);break-before:avoid}
.side-by-side{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(22rem,100%),1fr));gap:0 3rem}
.side-by-side>figure{margin:.9rem 0}
.scroll{overflow-x:auto;background:linear-gradient(to left,#fff 40%,#fff0) right/3rem 100% no-repeat local,linear-gradient(to left,#0003,#fff0) right/.8rem 100% no-repeat scroll}
table{width:100%;border-collapse:collapse;font-size:.9rem;font-variant-numeric:tabular-nums;overflow-wrap:normal}
th,td{padding:.25rem .75rem;text-align:right;vertical-align:baseline;border-bottom:1px solid var(--rule)}
td{white-space:nowrap}
th{font-weight:400}
th:first-child{padding-left:0}
thead th{font-weight:600;font-size:.82rem;line-height:1.25;vertical-align:bottom;border-bottom:1px solid var(--ink);word-break:keep-all;text-wrap:balance}
thead th:not([class]){width:var(--column)}
tbody tr:hover{background:var(--wash)}
thead small{display:block;font-size:.75rem;white-space:nowrap}
table tr>:last-child{padding-right:1em}
tr{break-inside:avoid}
.text,.prose{text-align:left}
table tr>:not([class])+:is(.text,.prose):not(:first-child){padding-left:1.6em}
tbody .text{white-space:nowrap}
tbody .prose{white-space:normal;min-width:13rem;overflow-wrap:anywhere}
.totals tr:first-child>*{border-top:1px solid var(--ink);font-weight:700}
.totals tr:first-child{border-top:1.5px solid var(--ink)}
.dense{font-size:.82rem}
.dense thead th{word-break:normal;min-width:4.4em}
.dense tr>*+:not(:last-child){padding-inline:.45rem .7rem}
.tall{max-height:min(80vh,38rem)}
.tall thead th{position:sticky;top:0;z-index:2;background:#fff;box-shadow:0 1px var(--ink)}
th [role=button]{cursor:pointer}
[aria-sort] [role=button]{text-decoration:underline}
[aria-sort=ascending] [role=button]:before{content:"↑ "}
[aria-sort=descending] [role=button]:before{content:"↓ "}
input{font:inherit;font-size:.85rem;margin-bottom:.4rem;padding:.15rem .5rem;border:1px solid var(--grey)}
.warning{color:var(--red);font-weight:600}
.mark{display:inline-block;width:0;font-size:.8em;text-indent:.05em;white-space:nowrap}
.text .mark,.prose .mark{width:auto;text-indent:.4em}
${HEAT_COLOURS.map((colour, i) => `.h${i + 1}{background:${colour}}`).join('')}
.h${HEAT_COLOURS.length}{color:#fff}
`;

const CHARTS = `
.legend{display:flex;flex-wrap:wrap;gap:.1rem 1.1rem;max-width:none;margin:0 0 .5rem;font-size:.82rem;break-after:avoid}
.legend i{display:inline-block;width:1.3rem;height:.65rem;margin-right:.35rem}
.legend svg{width:1.6rem;height:.7rem;margin-right:.3rem}
.bars{max-width:54rem;display:grid;grid-template-columns:fit-content(40%) 1fr;gap:.45rem .7rem;align-items:center;font-size:.85rem;line-height:1.2}
.tracks{padding-right:5rem;font-size:.78rem;font-variant-numeric:tabular-nums}
.track{display:flex;align-items:center;height:.95rem;white-space:nowrap;position:relative}
.track i{flex:none;height:.72rem;margin-right:.35rem;min-width:1px}
.track:only-child i{height:.9rem}
.unit{grid-column:2;border-top:1px solid var(--rule);padding-top:.15rem}
.solid{background:var(--blue)}
.hatched{background:repeating-linear-gradient(135deg,var(--amber) 0 3px,#f0d3a5 3px 4.5px)}
.outlined{background:#a9d6cf;box-shadow:inset 0 0 0 1.5px var(--teal)}
.stippled{background:radial-gradient(#fff 25%,var(--teal) 30%) 0 0/4px 4px}
.ruled{background:repeating-linear-gradient(90deg,var(--grey) 0 2px,#e4e8ec 2px 4px)}
.panels{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(17rem,100%),1fr));gap:1.1rem 2rem}
.panel{max-width:28rem;break-inside:avoid;font-size:.88rem;line-height:1.3;display:flex;flex-direction:column}
.wide .panels{grid-template-columns:repeat(auto-fill,minmax(min(26rem,100%),1fr))}
.wide .panel{max-width:34rem}
.wide .panel svg{font-size:9px}
.panel>small{display:block;font-size:.76rem}
.panel .y{margin-top:auto;padding-top:.3rem}
.panel .x{text-align:right}
.panel svg{display:block;width:100%;height:auto;font-size:11px}
`;

const FIRST_SCREEN = `
.tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(9.5rem,1fr));gap:.6rem;margin:.6rem 0}
.tile{padding:.6rem 1rem .7rem;background:var(--wash);line-height:1.3;break-inside:avoid}
.tile>*{display:block}
.tile strong{font-size:1.85rem;font-variant-numeric:tabular-nums;letter-spacing:-.02em}
.tile strong small{letter-spacing:0;white-space:nowrap}
.tile.lead{background:var(--blue);color:#fff}
.tile.lead small{color:#dce8f4}
.brief{display:grid;grid-template-columns:minmax(0,3fr) minmax(0,2fr);gap:0 3rem}
.brief h2,.warnings h2{font-size:1rem;margin:0;padding:.55rem 0 0;border:0;color:var(--blue)}
.findings{max-width:none;margin:.4rem 0 .8rem;padding:.5rem 1rem .5rem 2.4rem;border-left:4px solid var(--red);background:#fbf3f2;font-size:1.05rem;break-inside:avoid}
.findings li:first-child{font-size:1.2rem}
.findings a{font-size:.82rem;white-space:nowrap}
.latest{margin:.6rem 0 0;padding:0;border:0}
.latest small{margin-left:1rem}
.quiet{padding-left:1rem;border-color:var(--teal);background:#eef7f5}
.measures{list-style:none;margin:0;padding:0;line-height:1.3}
.measures li{display:grid;grid-template-columns:1fr auto;margin:0;padding:.35rem 0;break-inside:avoid}
.measures li+li{border-top:1px solid var(--rule)}
.measures li>:nth-child(n+3){grid-column:1/3}
.measures em{padding:0 .4rem;background:var(--blue);color:#fff;font:400 .78rem/1.5 ${FONTS}}
.light{font-size:.82rem}
.light:before{content:"● "}
.green{color:#1d6b45}
.yellow{color:#8a5a00}
.high{color:var(--blue)}
.red{color:var(--red)}
.warnings{border-top:1px solid var(--rule)}
.warnings ul,.warnings p{max-width:none;margin:.2rem 0}
.warnings details{margin-top:.3rem}
.warnings summary{font-weight:400;color:var(--soft)}
.answers{margin:0}
.answers div{display:grid;grid-template-columns:7.5rem 1fr;gap:1rem;padding:.55rem 0;break-inside:avoid}
.answers div+div{border-top:1px solid var(--rule)}
dt{font-weight:700;color:var(--blue)}
dt a{text-decoration:none}
dd{margin:0}
dd b,dd span,.findings b,.findings span{white-space:nowrap}
`;

const PHONE = `
@media screen and (max-width:900px){.brief{display:block}}
@media screen and (max-width:600px){
body{padding:0 1rem 2rem}
h1{font-size:1.35rem}
.tile{padding-inline:.7rem}
.tile strong{font-size:1.45rem}
.answers div{display:block}
.findings,.findings li:first-child{font-size:1rem}
tr>.text:first-child{position:sticky;left:0;z-index:1;background:#fff;white-space:normal;word-break:keep-all}
table{font-size:.85rem}
tbody .prose{min-width:9.5rem}
th,td{padding-inline:.45rem}
.to-top{display:none}
}`;

const PAPER = `
@page{size:A4;margin:16mm 14mm;
@top-left{font:700 8pt ${FONTS};color:#7a4700;text-transform:uppercase}
@top-right{font:700 8pt ${FONTS};color:#7a4700;text-transform:uppercase}
@bottom-right{content:counter(page) " / " counter(pages);font:8pt ${FONTS};color:${COLOURS.soft}}}
@media print{
html{font-size:11px}
body{max-width:none;padding:0}
header{padding-top:0}
.links,.contents,.to-top,input,.findings a{display:none}
.tall{max-height:none}
.tall thead th{position:static}
.summary figure{margin:.7rem 0}
.summary .panel{max-width:24rem}
.summary .note{max-width:none}
.summary .brief{gap:0 1.5rem}
.summary th,.summary td{padding-block:.15rem}
footer{margin-top:1rem}
.summary .warnings ul{columns:2;column-gap:2rem}
a{color:inherit;text-decoration:none}
.scroll{overflow:visible;background:none}
.dense{font-size:.74rem}
tbody .text{white-space:normal;word-break:keep-all}
tbody .prose{min-width:9rem}
details:not([open]),h3:has(+details:not([open])),section:not(:has(>:not(h2,h3,.to-top,details:not([open])))){display:none}
.on-paper,.warnings details:not([open]){display:block}
.warnings details::details-content{content-visibility:visible}
.panels{grid-template-columns:repeat(3,1fr)}
.panel svg{font-size:13px}
h2{margin-top:2rem}
th,td{padding-inline:.55rem}
}`;

export const STYLE = [TYPE, FIGURES, CHARTS, FIRST_SCREEN, PHONE, PAPER].join('');
