#include <emskit/document/sanitize.hpp>

#include "support/svg.hpp"

namespace emskit::document {
BOOST_AUTO_TEST_SUITE(document_sanitize)
using namespace test::svg;

BOOST_AUTO_TEST_CASE(whatever_runs_or_fetches_goes_with_a_warning) {
    for (const char* body : {
             "<script>bad()</script>",
             "<g onload='bad()'/>",
             "<g OnClick='bad'/>",
             "<a href='javascript:bad()'/>",
             "<a xlink:href='https://bad.invalid/'/>",
             "<a xmlns:l='http://www.w3.org/1999/xlink' l:href='bad.html'/>",
             "<a><set attributeName='href' to='bad'/></a>",
             "<use href='bad.svg#a'/>",
             "<use href='data:image/png;bad'/>",
             "<image href='data:image/svg+xml;base64,bad0'/>",
             "<filter><feImage href='bad.png'/></filter>",
             "<g fill='URL( bad.svg#a)'/>",
             "<g style='fill:u\\72l(bad.svg)'/>",
             "<g style='mask:image-set(\"bad.png\" 1x)'/>",
             "<animate attributeName='fill' values='red;url(bad.svg)'/>",
             "<style>@import 'bad.css';</style>",
             "<style>@font-face{src:url(bad.woff)}</style>",
             "<style>@media (min-width:0){@import 'bad.css';}</style>",
             "<style>@media all{g{cursor:url(bad.cur)}}</style>",
             "<style>@keyframes k{to{mask:url(bad.png)}}</style>",
             "<style>g{fill:'}@import\"bad.css\";'}</style>",
             "<style>g{transform:rotate(bad</style>",
             "<style>g{font-family:'bad</style>",
             "<g style='fill:rgb(bad'/>",
             "<g style='fill:rgb(bad]'/>",
             "<g style='' style='fill:rgb(bad'/>",
             "<style>@media all{g{fill:bad)}}</style>",
             "<foreignObject><p>bad</p></foreignObject>",
             "<script xmlns='http://www.w3.org/1999/xhtml'>bad()</script>",
             "<g xml:base='//bad.invalid/'/>",
         }) {
        element root = parse(body);
        std::vector<warning> warnings;
        sanitize(root, warnings);
        BOOST_TEST(image::write_svg(root).find("bad") == std::string::npos, body);
        BOOST_TEST(!warnings.empty(), body);
    }
}

BOOST_AUTO_TEST_CASE(whatever_draws_or_moves_stays) {
    const element source = parse(
        "<style>@keyframes k{to{transform:rotate(1turn)}}.a{animation:k 1s cubic-bezier(0,0,1,1)}"
        "@media screen and (prefers-color-scheme:dark){.a{fill:url(#g)}}</style>"
        "<linearGradient id='g'><stop offset='1' stop-color='rgb(1,2,3)'/></linearGradient>"
        "<use href='#g' class='a'><animate attributeName='x' values='0;9' begin='g.end+1s'/></use>"
        "<image href='data:image/png;base64,AAAA'/><text>&lt;script&gt; url(https://example.org/)</text>");
    element root = source;
    std::vector<warning> warnings;
    sanitize(root, warnings);
    BOOST_TEST(image::write_svg(root) == image::write_svg(source));
    BOOST_TEST(warnings.empty());
}

BOOST_AUTO_TEST_CASE(what_was_cleaned_once_is_clean) {
    for (const char* body : {"<g style='fill:url---->>(a)'/>", "<style>/--&gt;*a{font-family:'*/a{b:'}</style>"}) {
        element root = parse(body);
        sanitize(root);
        const element once = root;
        sanitize(root);
        BOOST_TEST((root == once), body);
    }
}

BOOST_AUTO_TEST_CASE(an_editors_own_data_gets_one_warning) {
    element root = parse("<e:view/><g e:label='a' e:locked='b'/>", "xmlns:e='urn:editor' e:version='1'");
    std::vector<warning> warnings;
    sanitize(root, warnings);
    BOOST_TEST(fields_of(warnings) == "xmlns");
    BOOST_TEST((root == element{.name = "svg", .children = {{.name = "g"}}}));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::document
