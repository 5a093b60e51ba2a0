import { deleteProfileRequest, previewRequest, profilesRequest, saveProfileRequest } from './profiles.ts';
import {
  choicesRequest,
  controlRequest,
  followRequest,
  playRequest,
  resumeRequest,
  setAlertsRequest,
  stateRequest,
  stopRequest,
} from './watching.ts';

export const liveRequests = {
  'mapping.preview': previewRequest,
  'mapping.profiles': profilesRequest,
  'mapping.save': saveProfileRequest,
  'mapping.delete': deleteProfileRequest,
  'live.choices': choicesRequest,
  'live.follow': followRequest,
  'live.resume': resumeRequest,
  'live.play': playRequest,
  'live.control': controlRequest,
  'live.state': stateRequest,
  'live.setAlerts': setAlertsRequest,
  'live.stop': stopRequest,
};
