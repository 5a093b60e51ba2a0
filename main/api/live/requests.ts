import { deleteProfileRequest, previewRequest, profilesRequest, saveProfileRequest } from './profiles.ts';

export const liveRequests = {
  'mapping.preview': previewRequest,
  'mapping.profiles': profilesRequest,
  'mapping.save': saveProfileRequest,
  'mapping.delete': deleteProfileRequest,
};
