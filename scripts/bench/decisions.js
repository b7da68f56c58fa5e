// Times one decision, in process, against casbin's RBAC model on the same data and questions.
// It checks every answer, and exits with 1 if one is wrong or a target is missed.
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { runAtOnce } from '../../src/base/pace.ts';
import { decide } from '../../src/core/access/engine.ts';
import { CompiledPolicy } from '../../src/core/access/compiled-policy.ts';

// casbin's CommonJS build is the faster of its two.
const { newEnforcer, newModelFromString } = createRequire(import.meta.url)('casbin');

const USERS = 10_000;
const ROLES = 1000;
const ROUNDS = 21;
const LEAST_SPEED_UP = 50;
/** "No slower", with room for the noise between two measurements of the same thing. */
const MOST_SLOWDOWN = 1.2;

const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act
[policy_definition]
p = sub, obj, act
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = g(r.sub, p.sub) && r.obj == p.obj && r.act == p.act`;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const roleOf = (user) => user % ROLES;

/** Each role may read `rulesPerRole` resources of its own. */
function rulesFor(rulesPerRole) {
  return times(ROLES * rulesPerRole, (index) => ({
    roles: [`role${index % ROLES}`],
    resource: `data${index}`,
    actions: ['read'],
    effect: 'ALLOW',
  }));
}

/** One for each user, in a scattered order. Every other one is allowed. */
const QUESTIONS = times(USERS, (index) => {
  const user = (index * 7919) % USERS;
  const allowed = index % 2 === 0;
  const resource = `data${roleOf(allowed ? user : user + 1)}`;
  return { user: `user${user}`, resource, action: 'read', attributes: {}, allowed };
});

function ourEngine(rules) {
  const compiledPolicy = runAtOnce(CompiledPolicy.compile({ roles: [], rules, replacements: [] }));
  const subjects = new Map(
    times(USERS, (user) => [
      `user${user}`,
      { isActive: true, isOperator: false, holdings: [{ role: `role${roleOf(user)}` }] },
    ]),
  );
  return (question) => decide(compiledPolicy, subjects.get(question.user), question).allowed;
}

async function casbinEngine(rules) {
  const enforcer = await newEnforcer(newModelFromString(CASBIN_MODEL));
  await enforcer.addPolicies(rules.map((rule) => [rule.roles[0], rule.resource, rule.actions[0]]));
  await enforcer.addGroupingPolicies(
    times(USERS, (user) => [`user${user}`, `role${roleOf(user)}`]),
  );
  return ({ user, resource, action }) => enforcer.enforceSync(user, resource, action);
}

function microsecondsEach({ name, ask, perRound }, round) {
  const start = performance.now();
  for (let index = round * perRound; index < (round + 1) * perRound; index++) {
    const question = QUESTIONS[index % USERS];
    if (ask(question) !== question.allowed) throw new Error(`${name} gave a wrong answer.`);
  }
  return ((performance.now() - start) * 1000) / perRound;
}

const contenders = [
  { name: 'casbin, 1,000 rules', ask: await casbinEngine(rulesFor(1)), perRound: 100 },
  { name: 'iam, 1,000 rules', ask: ourEngine(rulesFor(1)), perRound: 100_000 },
  { name: 'iam, 10,000 rules', ask: ourEngine(rulesFor(10)), perRound: 100_000 },
];

// The contenders take turns, so that a busy moment of the machine falls on all of them.
const rounds = times(ROUNDS, (round) => contenders.map((one) => microsecondsEach(one, round)));
const median = (figure) => rounds.map(figure).sort((a, b) => a - b)[(ROUNDS - 1) / 2];
const speedUp = median(([casbin, ours]) => casbin / ours);
const slowdown = median(([, ours, oursTenfold]) => oursTenfold / ours);

console.log(`${USERS} users, ${ROLES} roles; Node ${process.version} on ${cpus()[0].model}`);
contenders.forEach(({ name }, at) => {
  console.log(
    `${name.padEnd(22)}${median((round) => round[at])
      .toFixed(2)
      .padStart(10)} µs`,
  );
});
console.log(`${speedUp.toFixed(0)} times as fast as casbin (target: ${LEAST_SPEED_UP})`);
console.log(`${slowdown.toFixed(2)} times the time at ten times the rules (target: 1)`);
if (speedUp < LEAST_SPEED_UP || slowdown > MOST_SLOWDOWN) process.exitCode = 1;
