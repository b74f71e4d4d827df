import { frameSourceOf } from '../fit/index.ts';
import { Assembly } from '../job/assembly.ts';
import type { Registry } from '../job/registry.ts';
import { systemOf } from '../job/space.ts';
import type { System } from '../model/system.ts';
import { CrossEnergies } from '../replica/cross-energies.ts';
import { Replica } from '../replica/replica.ts';
import type { AdvanceRequest, LoadRequest, Report, Shard } from '../replica/shard.ts';

/** Runs its replicas on the calling thread, one after the other. */
export class LocalShard implements Shard {
  private readonly registry: Registry;
  private system: System | undefined;
  private jobScope: Assembly | undefined;
  private runScope: Assembly | undefined;
  private replicas: Replica[] = [];

  /** `system`, if given, is that of the first job, and spares building it again. */
  constructor(registry: Registry, system?: System) {
    this.registry = registry;
    this.system = system;
  }

  load(request: LoadRequest): Report[] {
    const { system, energy, units } = request.job;
    this.runScope?.dispose();
    this.system ??= systemOf(system, energy, this.registry);
    this.jobScope ??= Assembly.of(this.system, this.registry, units);
    const scope = (this.runScope = this.jobScope.child('run'));
    const cross = request.potentials && new CrossEnergies(scope, energy, request.potentials);
    this.replicas = request.replicas.map(
      ({ index, state }) => new Replica(scope.child(), request, index, state, frameSourceOf, cross),
    );
    return this.replicas.map((replica) => {
      if (request.sample) replica.sample();
      return replica.report(false);
    });
  }

  advance(request: AdvanceRequest): Report[] {
    return this.replicas.map((replica) => {
      replica.advance(request);
      return replica.report(request.capture);
    });
  }

  release(): void {
    const scope = this.jobScope;
    this.replicas = [];
    this.system = this.jobScope = this.runScope = undefined;
    scope?.dispose();
  }
}
