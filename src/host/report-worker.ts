import { htmlReport } from '../report/report';
import { answerParent } from './thread';

answerParent(htmlReport);
