// Drives the page of `./dev web` in headless Chromium, from the disk. It leaves screenshots beside the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const project = new URL("../../", import.meta.url);
const pageUrl = new URL("build/web/index.html", project);
const { chromium } = createRequire(new URL("src/bindings/web/", project))("playwright-core");
const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(() => browser.close());

const hi = "00040C9144770009103200006230514103544002C834";

/** A test of a page that has loaded. It fails on any error in the console, and on any request. */
function pageTest(name, { hash = "", ...options }, body) {
  test(name, async (report) => {
    const context = await browser.newContext({ viewport: { width: 1180, height: 760 }, ...options });
    const page = await context.newPage();
    const faults = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
    try {
      await page.goto(pageUrl + hash);
      await page.locator("#read[aria-busy=false]").waitFor();
      // Time is reported and not asserted, since the machine may be busy.
      report.diagnostic(`shown ${Math.round(await page.evaluate(() => performance.now()))} ms after opening`);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

const shoot = (page, name) => page.screenshot({ path: fileURLToPath(new URL(`${name}.png`, pageUrl)), fullPage: /write|narrow/.test(name) });
const encoded = (page) => page.locator("#write[aria-busy=false]").waitFor();
const madePdus = async (page) => (await page.inputValue("#made")).split("\n");

async function openWrite(page) {
  await page.getByRole("tab", { name: "Write" }).click();
  await encoded(page);
}

test("the page is under 3 MB", () => assert.ok(statSync(pageUrl).size < 3_000_000));

pageTest("it opens on an example, and pointing at a field marks its octets", {}, async (page) => {
  assert.equal(await page.innerText(".bubble"), "Meet here at noon");
  assert.ok(await page.locator(".bubble img").evaluate((image) => image.decode().then(() => image.naturalWidth > 0)));
  assert.equal(await page.innerText(".bubble .bold"), "Meet here");
  await page.locator(".fields li", { hasText: "TP-OA" }).first().hover();
  assert.equal((await page.locator(".octets .marked").allInnerTexts()).join(""), "0C91447700091032");
  await shoot(page, "read");
  await page.locator(".octets span").nth(13).hover();
  assert.match(await page.innerText(".caption"), /^TP-SCTS/);
});

pageTest("the address may hold a PDU", { hash: `#pdu=${hi}` }, async (page) => {
  assert.equal(await page.innerText(".bubble"), "Hi");
});

pageTest("a log is joined, and a damaged PDU is explained", { colorScheme: "dark" }, async (page) => {
  await page.getByRole("button", { name: "A damaged PDU" }).click();
  assert.match(await page.innerText("#read-faults .error"), /TP-UD/);
  assert.equal(await page.locator(".octets .faulty").count(), 1);
  await page.getByRole("button", { name: "A modem log" }).click();
  await page.locator(".bubble", { hasText: /^Привет.*двух/ }).waitFor();
  await page.locator(".pdu summary").nth(1).click();
  await page.locator(".octets").nth(1).waitFor();
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(16, 18, 25)");
  await shoot(page, "dark");
});

pageTest("a text stays text, and its cost is shown", { permissions: ["clipboard-read", "clipboard-write"] }, async (page) => {
  const text = "<img src=x onerror=alert(1)><b>it’s</b>";
  await openWrite(page);
  await shoot(page, "write");
  await page.getByRole("button", { name: "Draw instead" }).click();
  await page.fill("#text", text);
  await page.locator("#causes", { hasText: "’ U+2019" }).waitFor();
  assert.match(await page.innerText("#cost"), /^1 segment of text · UCS-2 · 39 characters · room for 31 more/);
  await encoded(page);
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), await page.inputValue("#made"));
  await page.getByRole("button", { name: "Explain" }).click();
  await page.locator("#messages .outgoing").waitFor();
  assert.equal(await page.innerText("#messages .bubble"), text);
  assert.equal(await page.locator("#read img, #messages b").count(), 0);
});

pageTest("a stroke of the pointer arrives as a drawing", {}, async (page) => {
  await openWrite(page);
  await page.getByRole("button", { name: "Draw instead" }).click();
  await page.getByRole("radio", { name: "Red" }).click();
  const { x, y } = await page.locator("#pad").boundingBox();
  await page.mouse.move(x + 60, y + 120);
  await page.mouse.down();
  for (let step = 1; step < 30; ++step) await page.mouse.move(x + 60 + 8 * step, y + 120 - 60 * Math.sin(step / 4));
  await page.mouse.up();
  await page.locator("#write[aria-busy=true]").waitFor();
  await encoded(page);
  assert.match(await page.innerText("#arrives-size"), /^wvg, \d+ bytes/);
  await shoot(page, "sketch");
  await page.getByRole("button", { name: "Undo" }).click();
  await encoded(page);
  assert.equal(await page.locator("#arrives img").count(), 0);
});

pageTest("a dropped JPEG gets more segments as the slider moves", {}, async (page) => {
  await openWrite(page);
  const dataTransfer = await page.evaluateHandle(async () => {
    const canvas = new OffscreenCanvas(200, 150);
    const context = canvas.getContext("2d");
    for (let ring = 0; ring < 40; ++ring) {
      context.fillStyle = `hsl(${ring * 47} 70% ${30 + ring}%)`;
      context.fillRect(ring * 2, ring * 1.5, 200 - ring * 4, 150 - ring * 3);
    }
    const carried = new DataTransfer();
    carried.items.add(new File([await canvas.convertToBlob({ type: "image/jpeg" })], "rings.jpg", { type: "image/jpeg" }));
    return carried;
  });
  await page.dispatchEvent("#picture", "drop", { dataTransfer });
  await page.locator("#original-name", { hasText: "rings.jpg" }).waitFor();
  await encoded(page);
  assert.equal((await madePdus(page)).length, 1);
  await page.focus("#segments");
  for (let step = 0; step < 3; ++step) await page.keyboard.press("ArrowRight");
  await encoded(page);
  assert.ok([2, 3, 4].includes((await madePdus(page)).length));
  assert.match(await page.innerText("#arrives-size"), /^picture/);
});

pageTest("it fits a narrow screen, and works by keyboard", { viewport: { width: 360, height: 700 } }, async (page) => {
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await page.locator(".fields li").first().focus();
  await page.keyboard.press("ArrowDown");
  assert.equal(await page.locator(".octets .marked").count(), 1);
  assert.equal(await overflow(), 0);
  await shoot(page, "narrow-read");
  await page.getByRole("tab", { name: "Read" }).focus();
  await page.keyboard.press("ArrowRight");
  await encoded(page);
  assert.equal(await overflow(), 0);
  await shoot(page, "narrow-write");
});
