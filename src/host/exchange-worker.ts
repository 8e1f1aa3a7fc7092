import { runExchange } from './exchange';
import { answerParent } from './thread';

answerParent(runExchange);
