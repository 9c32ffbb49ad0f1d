import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { findTool } from "./find-tool.ts";
import { freePort } from "./ports.ts";

export const DATABASE_PASSWORD = "database-secret";

const DEBIAN = "/usr/lib/postgresql";
export const INITDB =
  (existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [])
    .map((version) => join(DEBIAN, version, "bin", "initdb"))
    .find((path) => existsSync(path)) ?? findTool("initdb");

/** A throwaway PostgreSQL server. */
export class Cluster {
  #folder;
  #owner;
  #port;

  async create() {
    this.#folder = mkdtempSync(join(tmpdir(), "octet-postgres-"));
    // PostgreSQL refuses to run as root.
    if (process.getuid() === 0) {
      const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
      this.#owner = { uid, gid };
      chownSync(this.#folder, uid, gid);
    }
    writeFileSync(join(this.#folder, "password"), DATABASE_PASSWORD);
    const login = "-U octet -A password --pwfile=password";
    await this.#run("initdb", ...`-D data -E UTF8 --no-locale --no-sync ${login}`.split(" "));
    this.#port = await freePort();
    await this.start();
  }

  start(more = "") {
    const settings = `-p ${this.#port} -h 127.0.0.1 -k '' -c fsync=off ${more}`;
    return this.#run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", settings);
  }

  /** As in a crash. */
  stop() {
    return this.#run("pg_ctl", "stop", "-D", "data", "-m", "immediate");
  }

  async remove() {
    await this.stop().catch(() => {});
    await rm(this.#folder, { recursive: true, force: true });
  }

  get url() {
    return `postgres://octet:${DATABASE_PASSWORD}@127.0.0.1:${this.#port}`;
  }

  /** Runs a program in the cluster's folder, as its owner. */
  run(program, ...args) {
    return promisify(execFile)(program, args, { cwd: this.#folder, ...this.#owner });
  }

  path(name) {
    return join(this.#folder, name);
  }

  #run(program, ...args) {
    return this.run(join(dirname(INITDB), program), ...args);
  }
}
