/** Short values, which are the hardest to tell apart, by the code page that they are saved in. */
const RUSSIAN = 'Да|Нет|Файл|где|Сохранить как…|Ошибка в строке {0}|ID пользователя|Привет, мир';
const JAPANESE =
  '保存|名前|日本|ファイル|はい|開く|終了|表示|エラーが発生しました|ユーザーID|検索|削除';

export const PHRASES = {
  'windows-1252': [
    'Größe|„Gruß“|Süßwaren|Übermaß…|äöüÄÖÜß|ä ö ü|Straße – Maß',
    'déjà créée|«\u00a0café\u00a0»|«été»|l’été à Noël|où ça\u00a0?|Œuvre|jusqu’à|àâçéèêëîïôùû|n° 5',
    '¿Qué año?|¡Él sí!|¿É?|1º y 2ª|sí, ¿qué?|AÇÃO|informações é|più è|“perché”|È vero',
    'jäätelö|hääyöaie|smörgåsbord på ö|æøå|blåbærsyltetøy|Þýðing|þú átt það|jäääär|ideeën',
    '5 €|£3 ½|20 °C|±5 µm|m² × 3|m³/h|© Café™|Nestlé®|§§ 3–5|•••|“€”|a — b|50 ‰',
  ].join('|'),
  'windows-1251': RUSSIAN,
  'koi8-r': RUSSIAN.replace('…', ''),
  ibm866: RUSSIAN.replace('…', ''),
  'windows-1253': 'Ναι|Όχι|Αποθήκευση',
  'windows-1255': 'שלום|שמור',
  'windows-1256': 'نعم|حفظ',
  'windows-1250': 'Zażółć|Błąd|Wyłącz',
  shift_jis: JAPANESE,
  'euc-jp': JAPANESE,
  'iso-2022-jp': JAPANESE,
  gbk: '是|否|保存|名称|中文|确定|取消|文件|用户ID|打开文件失败|删除|你好',
  big5: '保存|名稱|中文|確定|取消|檔案|開啟檔案失敗|你好',
  'euc-kr': '예|저장|이름|확인|취소|파일|사용자 ID|안녕하세요|삭제',
};
