import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { Capabilities } from 'selenium-webdriver';
import { WebSocketServer } from 'ws';
import { browserProcess, reaped } from '../../src/launch/reaper.js';
import { connect } from '../../src/session/channel.js';
import { rejection } from '../support/rejection.js';
import { startServer } from '../support/server.js';

const driverWith = (capabilities) => ({
  getCapabilities: async () => new Capabilities({ browserName: 'chrome', ...capabilities }),
  quit: async () => undefined,
});

describe("numbers from a driver's own machine", () => {
  it('does not dial the debugging port of a browser that is elsewhere', async () => {
    const bystander = await startServer();
    let asked = 0;
    bystander.route('/json/version', (_, response) => (asked++, response.end('{}')));
    const options = { 'goog:chromeOptions': { debuggerAddress: new URL(bystander.origin).host } };
    const channel = await connect(driverWith({ ...options, chrome: { userDataDir: '/no/such/profile' } }));
    bystander.close();
    expect([channel, asked]).to.eql([undefined, 0]);
  });

  it('does not take a process that is no child of the driver for the browser', async () => {
    const bystander = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const driver = await reaped(async () => driverWith({ 'goog:processID': bystander.pid }));
    bystander.stdin.end();
    expect(browserProcess(driver)).to.equal(undefined);
  });

  it('gives up on a socket that opens and stays mute, and says so', async () => {
    const mute = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(mute, 'listening');
    const { message } = await rejection(connect(driverWith({ 'se:cdp': `ws://127.0.0.1:${mute.address().port}` })));
    mute.close();
    expect(message).to.match(/DevTools socket at 127\.0\.0\.1:\d+ cannot be used: .* took more than 10 s/);
  });
});
