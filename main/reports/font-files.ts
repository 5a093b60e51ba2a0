/** By their names in `out/main/fonts`, where the build copies them from the package `pretendard`. */
export const FONT_FILES = {
  'Pretendard-Regular.ttf': 'pretendard/dist/public/static/alternative/Pretendard-Regular.ttf',
  'Pretendard-SemiBold.ttf': 'pretendard/dist/public/static/alternative/Pretendard-SemiBold.ttf',
  'Pretendard-LICENSE.txt': 'pretendard/dist/LICENSE.txt',
};
