import { Bell, Square } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Badge, Button, Loading, Page, useAction, useT } from '#renderer/ui/index.ts';
import { AlertSettingsDialog } from './alert-settings.tsx';
import { Board } from './board.tsx';
import { useLiveState } from './live-state.ts';
import { PlaybackControls } from './playback-controls.tsx';
import { Start } from './start.tsx';
import './live.css';

export default function LiveScreen(): ReactNode {
  const t = useT();
  const state = useLiveState();
  const stop = useAction('live.stop');
  const [showsSettings, setShowsSettings] = useState(false);
  const source = state?.source;
  const controls =
    state && source?.mode === 'playback' ? (
      <PlaybackControls status={source} day={state.day} />
    ) : (
      source?.mode === 'follow' && (
        <Badge tone="info" mark="●">
          {t(`Following ${source.name}`, `${source.name} 추적 중`)}
        </Badge>
      )
    );
  const actions = (
    <>
      <Button icon={Bell} onClick={() => setShowsSettings(true)}>
        {t('Alerts', '알림 설정')}
      </Button>
      {state && (
        <Button icon={Square} isBusy={stop.isPending} onClick={() => void stop.run({ forgets: true })}>
          {source?.mode === 'follow' ? t('Stop and store', '중지하고 저장') : t('Stop', '중지')}
        </Button>
      )}
    </>
  );
  return (
    <Page title={t('Live', '실시간')} {...{ controls, actions }}>
      {state === undefined ? <Loading /> : state ? <Board state={state} /> : <Start />}
      {showsSettings && <AlertSettingsDialog onClose={() => setShowsSettings(false)} />}
    </Page>
  );
}
