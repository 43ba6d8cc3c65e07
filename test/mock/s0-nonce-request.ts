/**
 * S0's Message Encapsulation Nonce Get, which the mock's devices can't read: Z-Wave JS signs it over its own command byte,
 * as Silicon Labs' `Security_Scheme0.c` does, but checks it as a plain Encapsulation. Real devices take it and give a
 * nonce (`security_layer.c`). Z-Wave JS's driver never receives one from the mock, so this changes nothing for it.
 */
import {
  type CommandClass,
  SecurityCCCommandEncapsulation,
  SecurityCCCommandEncapsulationNonceGet,
  SecurityCCNonceReport,
  SecurityCommand,
} from '@zwave-js/cc';
import { CommandClasses, computeMAC } from '@zwave-js/core';
import { createMockZWaveRequestFrame, type MockNode } from '@zwave-js/testing';

const HOST = 1;
const NONCE_LENGTH = 8;
const MAC_LENGTH = 8;

const withRequest = new WeakSet<CommandClass>();

/** Checks the frame's own signature, and gives it the one that the parser expects. */
SecurityCCCommandEncapsulationNonceGet.from = async (raw, context) => {
  const { payload } = raw;
  const { securityManager, sourceNodeId, ownNodeId } = context;
  const nonces = [
    ...payload.subarray(0, NONCE_LENGTH),
    ...(securityManager.getNonce(payload.at(-MAC_LENGTH - 1)) ?? []),
  ];
  const ciphertext = payload.subarray(NONCE_LENGTH, -MAC_LENGTH - 1);
  const signature = async (command) =>
    computeMAC(
      Uint8Array.of(...nonces, command, sourceNodeId, ownNodeId, ciphertext.length, ...ciphertext),
      await securityManager.getAuthKey(),
    );
  const isSigned = payload.subarray(-MAC_LENGTH).equals(await signature(SecurityCommand.CommandEncapsulationNonceGet));
  const resigned = payload.constructor.from([...payload]);
  resigned.set(
    isSigned ? await signature(SecurityCommand.CommandEncapsulation) : new Uint8Array(MAC_LENGTH),
    payload.length - MAC_LENGTH,
  );
  const parsed = await SecurityCCCommandEncapsulation.from(raw.withPayload(resigned), context);
  withRequest.add(parsed);
  return parsed;
};

export function answerNonceRequest(node: MockNode, command: CommandClass) {
  if (!withRequest.has(command.getEncapsulatingCC(CommandClasses.Security))) return;
  const nonce = node.securityManagers.securityManager.generateNonce(HOST, NONCE_LENGTH);
  const report = new SecurityCCNonceReport({ nodeId: HOST, nonce });
  void node.sendToController(createMockZWaveRequestFrame(report, { ackRequested: false }));
}
