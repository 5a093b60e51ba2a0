import { useCallback, useEffect, useRef, useState } from 'react';
import type { LiveState } from '#main/live/session.ts';
import { problemOfError, request } from '#renderer/api/request.ts';
import { toastProblem, usePublished } from '#renderer/ui/index.ts';

/**
 * The running session's state: `null` without one, `undefined` until known. The host only signals a change, and the
 * state is asked for one answer at a time, so a slow window skips states instead of falling behind.
 */
export function useLiveState(): LiveState | null | undefined {
  const [state, setState] = useState<LiveState | null>();
  const asking = useRef({ isRunning: false, isOutdated: false });
  const refresh = useCallback(async (): Promise<void> => {
    const flags = asking.current;
    flags.isOutdated = true;
    if (flags.isRunning) return;
    flags.isRunning = true;
    try {
      while (flags.isOutdated) {
        flags.isOutdated = false;
        setState((await request('live.state', {})).state);
      }
    } catch (error) {
      toastProblem(problemOfError(error));
      setState(null);
    } finally {
      flags.isRunning = false;
    }
  }, []);
  usePublished('live', () => void refresh());
  useEffect(() => void refresh(), [refresh]);
  return state;
}
