"""The content of small drawings, 100 units square, each of which tries one feature."""

STILL = {
    "translucent shape over several colours": """
        <circle cx="50" cy="50" r="40" fill="gold"/><circle cx="35" cy="40" r="6"/>
        <path d="M30 65q20 20 40 0" fill="none" stroke="red" stroke-width="5"/>
        <rect x="45" width="50" height="80" fill="blue" opacity=".3"/>
    """,
    "group opacity": """
        <rect y="40" width="100" height="20" fill="green"/><g opacity=".5">
        <circle cx="40" cy="50" r="30" fill="red" stroke="black" stroke-width="6"/>
        <circle cx="60" cy="50" r="30" fill="blue"/></g>
    """,
    "overlapping translucent fills": """
        <g fill-opacity=".5"><circle cx="40" cy="40" r="30" fill="red"/><circle cx="60" cy="40" r="30" fill="lime"/>
        <circle cx="50" cy="60" r="30" fill="blue"/></g>
    """,
    "clip of fills and strokes": """
        <clipPath id="c"><circle cx="50" cy="50" r="40"/></clipPath><g clip-path="url(#c)">
        <rect width="100" height="100" fill="navy"/>
        <path d="M0 0L100 100M100 0L0 100" stroke="#fc0" stroke-width="14"/>
        <path d="M50 0V100M0 50H100" stroke="red" stroke-width="1.5"/>
        <path d="M0 80C30 40 60 120 100 60V100H0z" fill="teal"/></g>
    """,
    "even-odd clip in bounding box units": """
        <clipPath id="c" clipPathUnits="objectBoundingBox"><path clip-rule="evenodd" d="M.5 0L.8 1 0 .35H1L.2 1z"/>
        <rect width=".2" height=".2"/></clipPath>
        <rect x="10" y="10" width="80" height="70" fill="purple" clip-path="url(#c)" transform="rotate(10)"/>
    """,
    "inside stroke by a mask": """
        <mask id="m" fill="white"><path d="M20 20H80V60C80 90 20 90 20 60Z"/></mask>
        <path d="M20 20H80V60C80 90 20 90 20 60Z" fill="pink" stroke="black" stroke-width="8" mask="url(#m)"/>
    """,
    "mask with grey and black": """
        <mask id="m"><g stroke="#fff" stroke-width="8" stroke-linejoin="round" stroke-linecap="round">
        <path fill="#555" d="M15 30L50 10 85 30V85H15z"/><circle cx="50" cy="55" r="20" fill="#fff"/>
        <path d="M40 55l8 8 14-16" stroke="#000" fill="none"/></g></mask><path d="M0 0h100v100H0z" mask="url(#m)"/>
    """,
    "alpha mask with a frame": """
        <mask id="m" style="mask-type:alpha" maskUnits="userSpaceOnUse" x="0" y="0" width="100" height="70">
        <circle cx="50" cy="50" r="40" fill="#d9d9d9"/></mask><g mask="url(#m)">
        <rect width="50" height="100" fill="green"/><rect x="50" width="50" height="100" fill="orange"/></g>
    """,
    "markers": """
        <marker id="a" viewBox="0 0 10 10" refX="5" refY="5" orient="auto" markerWidth="5" markerHeight="5">
        <path d="M0 0L10 5 0 10z" fill="red"/></marker>
        <path d="M10 10L60 20Q90 50 50 60T20 85" fill="none" stroke="black" stroke-width="2" style="marker:url(#a)"/>
    """,
    "dashes with offsets": """
        <circle cx="50" cy="50" r="35" fill="none" stroke="teal" stroke-width="10" stroke-dasharray="220"
          stroke-dashoffset="60" transform="rotate(-90 50 50)"/>
        <rect x="35" y="35" width="30" height="30" fill="none" stroke="red" stroke-width="2"
          stroke-dasharray="5 3 1"/>
        <path d="M0 95H100" stroke="black" stroke-width="3" stroke-dasharray="10 5" stroke-dashoffset="7"/>
    """,
    "symbols and nested viewports": """
        <symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="6" fill="currentColor"/></symbol>
        <use xlink:href="#s" width="40" height="40" color="red"/>
        <use href="#s" x="50" width="50" height="25" color="hsl(200,80%,40%)"/>
        <svg y="50" width="60" height="40" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMin slice">
        <circle cx="5" cy="5" r="5" fill="#0a08"/></svg>
    """,
    "cascade and paint order": """
        <style>g>.a{fill:red} .a.b{fill:blue!important} #x{fill:green} rect+circle{stroke:#000;stroke-width:4px}
          *:first-child{stroke:orange}</style><g><rect class="a" width="40" height="40"/>
        <circle class="a b" cx="70" cy="20" r="18" style="fill:red"/>
        <rect id="x" class="a" y="50" width="30%" height="1cm" transform="skewX(20)"/></g>
        <path d="M60 60h30v30z" fill="yellow" stroke="black" stroke-width="10" paint-order="stroke"/>
    """,
    "clip of caps and joins": """
        <clipPath id="c"><rect x="15" y="15" width="70" height="70" rx="10"/></clipPath>
        <g clip-path="url(#c)" fill="none" stroke-width="12"><path d="M5 30L50 20 30 50 95 40" stroke="red"/>
        <circle cx="80" cy="80" r="20" stroke="blue"/>
        <path d="M10 90C60 40-10 40 45 80" stroke="green" stroke-linecap="round" stroke-linejoin="round"/></g>
    """,
    "clip along the edges of its shapes": """
        <clipPath id="c"><path d="M10 10H60V60H10zM60 10H90V40H60z"/></clipPath><g clip-path="url(#c)">
        <rect x="10" y="10" width="80" height="30" fill="red"/>
        <rect x="10" y="40" width="80" height="20" fill="blue"/></g>
        <rect x="10" y="10" width="50" height="80" opacity=".3"/>
    """,
    "squashed pen": """
        <path d="M0 0L5 3M0 3L5 0" transform="scale(20 33)" stroke="navy" stroke-width=".6"/>
    """,
    "dots with each cap": """
        <g stroke="#000" stroke-width="12"><path d="M20 20z" stroke-linecap="round"/><path d="M50 20h0"/>
        <path d="M80 20h0" stroke-linecap="square"/>
        <path d="M10 60H95" stroke-dasharray="0 20" stroke-linecap="round"/></g>
    """,
    "shade and light by blend modes": """
        <rect width="70" height="100" fill="oklch(70% .1 200)"/>
        <circle cx="60" cy="30" r="25" fill="#999" style="mix-blend-mode:multiply"/>
        <circle cx="30" cy="70" r="25" fill="#444" style="mix-blend-mode:screen"/>
    """,
    "turned pattern": """
        <pattern id="a" x="5" width="20" height="20" patternUnits="userSpaceOnUse" patternTransform="rotate(30)">
        <circle cx="8" cy="10" r="6" fill="red"/></pattern><circle cx="50" cy="50" r="45" fill="url(#a)"/>
    """,
    "every path command": """
        <path d="M10 10h20v20H10zm40 0l20 5 5 20c10 0 10 10 0 15s-20 5-20 15q-10-20-20 0t-20 0Z M20 90a15 8 30
          1125-5A9 9 0 0 0 70 90" fill="tan" stroke="navy" stroke-width="3"/>
    """,
    "mirrored and sheared shapes": """
        <g transform="matrix(-1 0 .4 1 70 0)"><rect x="5" y="5" width="40" height="30" rx="12" ry="6" fill="teal"/>
        <circle cx="40" cy="70" r="18" fill="red"/></g>
        <ellipse cx="20" cy="75" rx="16" ry="7" transform="rotate(120 20 75)" fill="none" stroke="#000"
          stroke-width="4" stroke-dasharray="20 9"/>
    """,
}

GRADIENTS = {
    "linear gradients": """
        <linearGradient id="a" x2="1" y2="1"><stop stop-color="red"/><stop offset=".5" stop-color="orange"/>
        <stop offset="1" stop-color="teal"/></linearGradient><linearGradient id="b" href="#a" y2="0"
          gradientUnits="userSpaceOnUse" x2="50" gradientTransform="rotate(90)"/>
        <circle cx="35" cy="65" r="33" fill="url(#a)"/><path d="M60 2h38v50z" fill="url(#b)"/>
    """,
    "radial gradient with a focus": """
        <radialGradient id="a" fx=".35" fy=".35"><stop stop-color="#fff"/><stop offset="1" stop-color="#36c"/>
        </radialGradient><ellipse cx="50" cy="50" rx="48" ry="36" fill="url(#a)" stroke="#000"/>
    """,
}

ANIMATED = {
    "endless turn": """
        <rect x="10" y="10" width="30" height="16" fill="red" >
        <animateTransform attributeName="transform" type="rotate" from="0 50 50" to="360 50 50" dur="3s"
          repeatCount="indefinite"/></rect>
    """,
    "shift in a mirrored parent": """
        <g transform="matrix(-1 0 0 2 100 0)"><rect x="10" y="10" width="30" height="16" fill="red" >
        <animateTransform attributeName="transform" type="translate" values="0;40 0;40 20" keyTimes="0;.2;1"
          dur="2s" fill="freeze"/></rect></g>
    """,
    "growth keeps its centre": """
        <g transform="translate(50 50)"><circle r="10" fill="blue">
        <animateTransform attributeName="transform" type="scale" from="1" to="4" dur="2.5s"/></circle></g>
    """,
    "late start replaces the transform": """
        <rect x="10" y="10" width="30" height="16" fill="red" transform="translate(40 40) rotate(30)">
        <animateTransform attributeName="transform" type="translate" from="0 0" to="50 0" begin="1s" dur="2s"/>
        </rect>
    """,
    "sum of two": """
        <rect x="10" y="10" width="30" height="16" fill="red" transform="translate(30 30)">
        <animateTransform attributeName="transform" type="rotate" from="0" to="90" dur="2s" additive="sum"
          repeatCount="indefinite"/>
        <animateTransform attributeName="transform" type="scale" from="1" to="1.6 .6" dur="3s" additive="sum"
          repeatCount="indefinite"/></rect>
    """,
    "one after another": """
        <rect x="10" y="10" width="30" height="16" fill="red" >
        <animateTransform attributeName="transform" type="translate" id="first" from="0 0" to="50 0" dur="1s"
          fill="freeze"/>
        <animateTransform attributeName="transform" type="rotate" from="0 50 50" to="180 50 50"
          begin="first.end+0.2s" dur="1s"/></rect>
    """,
    "chain that loops": """
        <rect x="10" y="10" width="30" height="16" fill="red" >
        <animate id="out" attributeName="x" to="60" dur="0.3s" begin="0s;back.end+0.15s" fill="freeze"/>
        <animate id="back" attributeName="y" values="10;70" dur="0.4s" begin="out.end"/></rect>
    """,
    "eased and accumulated": """
        <rect x="10" y="10" width="30" height="16" fill="red" >
        <animate attributeName="y" from="10" to="30" dur="1s" repeatCount="2" accumulate="sum" fill="freeze"
          calcMode="spline" keyTimes="0;1" keySplines=".5 0 .5 1"/></rect>
    """,
    "radius from nothing": """
        <circle cx="50" cy="50" r="0" fill="green">
        <animate attributeName="r" from="5" to="45" begin="0.2s" dur="2s"/></circle>
    """,
    "growth from a collapsed transform": """
        <circle cx="30" cy="30" r="25" transform="scale(0)">
        <animateTransform attributeName="transform" type="scale" from=".5" to="2" begin="1s" dur="1.5s"/></circle>
    """,
    "width and position": """
        <rect x="10" y="10" width="30" height="16" fill="red" ><animate attributeName="width" to="70" dur="2s"/>
        <animate attributeName="y" values="10;40;70" calcMode="discrete" dur="2.4s"/></rect>
    """,
    "inherited colour": """
        <g fill="blue"><animate attributeName="fill" values="red;lime" dur="2s"/><circle cx="30" cy="50" r="25"/>
        <circle cx="75" cy="50" r="20" fill="gray"/></g>
    """,
    "shown later": """
        <g visibility="hidden"><set attributeName="visibility" to="visible" begin="1s"/>
        <circle cx="30" cy="30" r="25"/></g><circle cx="70" cy="70" r="25" fill="red">
        <set attributeName="display" to="none" begin="0s" dur="1s"/></circle>
    """,
    "motion along a curve": """
        <path d="M-12-8L12 0-12 8z" fill="purple">
        <animateMotion path="M15 80Q50-30 85 80" dur="2s" rotate="auto" repeatCount="indefinite"/></path>
    """,
}

ANIMATED_IN_WVG = ["endless turn", "shift in a mirrored parent", "growth keeps its centre", "inherited colour"]
