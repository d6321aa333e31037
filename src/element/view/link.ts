import type { ReactiveController } from 'lit';
import { type Axes, axesOf, BOTH, changedAxes, intersection, isSeparable, overlaps, union } from '../../camera/axes.js';
import type { Camera } from '../../camera/camera.js';
import type { MoveRunner } from './move-runner.js';
import type { ViewModel } from './view-model.js';
import type { ViewProperties } from './view-properties.js';

/** What a link needs of an element. */
export interface Linked<Member extends Linked<Member>> {
  readonly element: Element;
  readonly model: ViewModel;
  readonly properties: ViewProperties;
  readonly moveRunner: MoveRunner;
  readonly link: Link<Member>;
}

/** The connected elements of each document, by the name of their link. */
const groups = new WeakMap<Document, Map<string, Set<unknown>>>();

/** Carries out `link`. Each element keeps its own camera, and passes its changes on to the others at once. */
export class Link<Member extends Linked<Member>> implements ReactiveController {
  readonly #member: Member;
  #group: { name: string; document: Document; members: Set<Member> } | undefined;
  /** The element whose gesture or animation is moving this one. */
  #leader: Member | undefined;
  #isMuted = false;
  /** Unlike the element's own `isConnected`, false while an upgrade hands it its first attributes. */
  #isConnected = false;

  constructor(member: Member) {
    this.#member = member;
  }

  /** The other elements of its group. */
  get peers(): Member[] {
    return [...(this.#group?.members ?? [])].filter((member) => member !== this.#member);
  }

  get isLed(): boolean {
    return !!this.#leader?.model.isActive;
  }

  axesSharedWith(peer: Member): Axes {
    return intersection(axesOf(this.#member.model.options.linkAxis), axesOf(peer.model.options.linkAxis));
  }

  hostConnected(): void {
    this.#isConnected = true;
    this.rejoin();
  }

  hostDisconnected(): void {
    this.#isConnected = false;
    this.#leave();
  }

  /** Joins the group that `link` names, and takes its view. Call when its options change. */
  rejoin(): void {
    this.#leave();
    const { element, model } = this.#member;
    const [name, document] = [model.options.link, element.ownerDocument];
    if (name === undefined || !this.#isConnected) return;
    if (!groups.has(document)) groups.set(document, new Map());
    const members = (groups.get(document)!.get(name) ?? new Set()) as Set<Member>;
    groups.get(document)!.set(name, members.add(this.#member));
    this.#group = { name, document, members };
    for (const peer of this.peers.reverse()) this.#receive(peer, this.axesSharedWith(peer), true);
  }

  /** Runs `work`, whose changes of the view are this element's alone. */
  mute(work: () => void): void {
    const wasMuted = this.#isMuted;
    this.#isMuted = true;
    try {
      work();
    } finally {
      this.#isMuted = wasMuted;
    }
  }

  /** Call when the camera has changed. */
  share(before: Camera): void {
    if (this.#isMuted) return;
    const { model } = this.#member;
    // Going from one uniform scale to two, or back, is a change of both axes.
    const changed = !before.scaleY === !model.camera.scaleY ? changedAxes(before, model.camera) : BOTH;
    for (const peer of this.peers) {
      const shared = this.axesSharedWith(peer);
      // One whose limits have kept it at another scale would be distorted by taking a single axis.
      const takesAll = shared.length === 2 && !isSeparable(peer.model.camera, model.camera);
      const axes = takesAll ? BOTH : intersection(shared, changed);
      peer.link.#receive(this.#member, axes, false);
    }
  }

  /** Stops the other elements' motions along some axes. Only input stops a motion that input began. */
  stopPeerMotions(axes: Axes, byInput: boolean): void {
    const own = this.#member.model;
    for (const peer of this.peers) {
      const [{ model }, shared] = [peer, intersection(axes, this.axesSharedWith(peer))];
      peer.moveRunner.cancel(shared);
      if (model.motions.length === 0) continue;
      model.stopOwnMotions(shared, ({ isInput }) => isInput && !byInput);
      // It may have been on its way to snap, which the new gesture's end now does, or to spring back.
      if (byInput) own.unsettledAxes = union(own.unsettledAxes, intersection(shared, model.unsettledAxes));
      peer.properties.refresh();
    }
  }

  /** Call when the view rests, so that those that it led rest too. */
  release(): void {
    for (const { link } of this.peers) if (link.#leader === this.#member) link.#stopBeingLed();
  }

  #leave(): void {
    if (!this.#group) return;
    const { name, document, members } = this.#group;
    this.release();
    this.#stopBeingLed();
    members.delete(this.#member);
    if (members.size === 0) groups.get(document)!.delete(name);
    this.#group = undefined;
  }

  #receive(sender: Member, axes: Axes, isJoining: boolean): void {
    if (axes.length === 0) return;
    const { movedAxes, options } = sender.model;
    // A joiner's `fit` must not replace the others' view, unless they are still waiting for something to fit.
    const awaitsFit = options.fit && !(options.bounds ?? options.extent);
    const endsFit = overlaps(movedAxes, axes) || (isJoining && !awaitsFit);
    if (sender.model.isActive) this.#leader = sender;
    // What its own limits make of the view is not passed back.
    this.mute(() => this.#member.properties.adopt(sender.model.camera, axes, { endsFit, isJoining }));
  }

  #stopBeingLed(): void {
    if (this.#leader) this.#member.properties.announceSoon();
    this.#leader = undefined;
  }
}
